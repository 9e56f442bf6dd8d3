import { z } from 'zod'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

const schema = z.object({
  id: z.string(),
  state: z.enum(['placed', 'paid', 'shipped']),
  placed: z.date(),
  payment: z.discriminatedUnion('method', [
    z.object({ method: z.literal('card'), last4: z.string(), network: z.enum(['visa', 'amex']) }),
    z.object({ method: z.literal('invoice'), days: z.number().default(30) }),
    z.object({ method: z.enum(['cash', 'voucher']) }),
  ]),
  lines: z.array(z.object({ sku: z.union([z.string(), z.number()]), count: z.number() })),
  note: z.string().nullish(),
  extra: z.record(z.string(), z.unknown()).optional(),
})
type Order = z.infer<typeof schema>

export const Root = derive<Order>()

export function samples(): Samples<Order> {
  const lines = [
    { sku: 'bolt', count: 65 },
    { sku: 1042, count: 1 },
  ]
  const order = (rest: object) =>
    schema.parse({ id: 'o1', state: 'paid', placed: new Date(1e12), lines, ...rest })
  return {
    card: order({ payment: { method: 'card', last4: '0042', network: 'amex' }, note: null }),
    invoice: order({ payment: { method: 'invoice' }, extra: { gift: true, wrap: ['red', 2] } }),
    voucher: order({ payment: { method: 'voucher' }, state: 'shipped', note: 'By the door' }),
  }
}
