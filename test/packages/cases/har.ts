import examples from 'har-examples'
import type { Har } from 'har-format'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

export const Root = derive<Har>()

export function samples(): Samples<Har> {
  return examples as Samples<Har>
}
