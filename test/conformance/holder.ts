import type { Arbitrary } from 'fast-check'
import { Archive, type u8 } from 'zerive'
import type { Case } from './case.js'

/** The base of a class with one wrapped field. Its byte shows that field's alignment. */
@Archive
export class Holder {
  before: u8 = 1
}

export function holding<H extends Holder & { value: unknown }>(
  type: { new (): H; readonly prototype: H },
  values: H['value'][],
  arbitrary?: Arbitrary<H['value']>,
): Case {
  const hold = (value: H['value']): H => Object.assign(new type(), { value })
  return { type, samples: values.map(hold), arbitrary: arbitrary?.map(hold) }
}
