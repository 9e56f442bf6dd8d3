import type { PullRequestEvent } from '@octokit/webhooks-types'
import { derive } from 'zerive'
import type { Files, Samples } from '../case.js'
import { webhookExamples } from '../webhooks.js'

export { refusedAt } from '../webhooks.js'

export const Root = derive<PullRequestEvent>()

export function samples(files: Files): Samples<PullRequestEvent> {
  return webhookExamples(files, 'pull_request')
}
