import * as v from 'valibot'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

const schema = v.object({
  id: v.pipe(v.string(), v.brand('Job')),
  priority: v.picklist(['low', 'normal', 'urgent']),
  trigger: v.variant('on', [
    v.object({ on: v.literal('timer'), every: v.union([v.number(), v.string()]) }),
    v.object({ on: v.literal('push'), branches: v.optional(v.array(v.string()), []) }),
  ]),
  command: v.tupleWithRest([v.string()], v.union([v.string(), v.number()])),
  retries: v.map(v.number(), v.nullable(v.date())),
  limit: v.optional(v.bigint()),
})
type Job = v.InferOutput<typeof schema>

export const Root = derive<Job>()

export function samples(): Samples<Job> {
  const job = (rest: object) =>
    v.parse(schema, { id: 'j1', priority: 'urgent', command: ['make'], retries: new Map(), ...rest })
  return {
    push: job({ trigger: { on: 'push' }, limit: 2n ** 40n }),
    timer: job({
      trigger: { on: 'timer', every: '5m' },
      command: ['sleep', 3, '--quiet'],
      retries: new Map([
        [0.5, new Date(1e12)],
        [2, null],
      ]),
    }),
  }
}
