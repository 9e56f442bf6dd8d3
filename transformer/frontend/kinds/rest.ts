// Object types with an index signature: a struct of the named fields, then a record of the rest.
import { REST_FIELD } from '../../../packages/schema/index.js'
import { cached, type Context } from '../model/context.js'
import type { Rest } from '../model/manifest.js'
import {
  applied,
  isPlain,
  isRecord,
  leaf,
  resolve,
  union,
  type Container,
  type Member,
  type ObjectShape,
  type Shape,
} from '../model/shape.js'
import { withoutNonData } from './data.js'
import { holds, isBeyondFirstFormat, whenPresent } from './relations.js'

/** The member for an index signature. Signatures whose keys are written alike replace one another. */
export function restMember(key: string, record: Shape, rest: Rest = 'signature'): Member {
  return { name: `[${key}]`, shape: record, rest }
}

function folded(cx: Context, signatures: readonly Member[]): Shape {
  const records = signatures.map((member) => resolve(member.shape))
  const [first] = records
  if (!records.every(isRecord)) return records.find((each) => !isRecord(each))!
  if (records.length === 1) return first!
  const values = union(
    cx,
    records.map((each) => each.args[1]!),
  )
  return applied(cx, records[0]!.container, [leaf(cx, { kind: 'string' }), values])
}

/** The members as they are stored, with one last for all index signatures. */
export const storedMembers = cached((cx, shape: ObjectShape): readonly Member[] => {
  const named = shape.members().flatMap((member) => (member.rest ? [] : withoutNonData(cx, member)))
  const signatures = shape.members().filter((member) => member.rest)
  const [first] = signatures
  return first ? [...named, { ...first, name: REST_FIELD, shape: folded(cx, signatures) }] : named
})

/**
 * The record that an object type comes to: one with no named field, or a `Record<string, V> & { named }` whose
 * `V` holds each named field whole. Any other shape is given back as it is.
 */
export const asRecord = cached((cx, shape: Shape): Shape => {
  if (!isPlain(shape) || !shape.members().some((member) => member.rest)) return shape
  const named = storedMembers(cx, shape).slice(0, -1)
  const { shape: record, rest } = storedMembers(cx, shape).at(-1)!
  if (named.length === 0) return record
  if (rest !== 'record' || !isRecord(record)) return shape
  const value = record.args[1]!
  const isEnough =
    !isBeyondFirstFormat(value) && named.every((member) => holds(cx, value, whenPresent(cx, member)))
  return isEnough
    ? applied(
        cx,
        { ...record.container, named: named.map((member) => member.name) } as Container,
        record.args,
      )
    : shape
})
