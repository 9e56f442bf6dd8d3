import type { PushEvent } from '@octokit/webhooks-types'
import { derive } from 'zerive'
import type { Files, Samples } from '../case.js'
import { webhookExamples } from '../webhooks.js'

export { refusedAt } from '../webhooks.js'

export const Root = derive<PushEvent>()

export function samples(files: Files): Samples<PushEvent> {
  return webhookExamples(files, 'push')
}
