import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

/** A project that fails becomes a notice, so that it does not cost the figures of the others. */
export function attempt(context: Context, title: string, measure: () => Row[]): Row[] {
  try {
    return measure()
  } catch (error) {
    context.notice(`Left out ${title}: ${(error as Error).message}`)
    return []
  }
}
