import type { IssuesEvent } from '@octokit/webhooks-types'
import { derive } from 'zerive'
import type { Files, Samples } from '../case.js'
import { webhookExamples } from '../webhooks.js'

export { refusedAt } from '../webhooks.js'

export const Root = derive<IssuesEvent>()

export function samples(files: Files): Samples<IssuesEvent> {
  return webhookExamples(files, 'issues')
}
