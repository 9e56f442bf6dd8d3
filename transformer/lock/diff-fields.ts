// Compares the fields of structs and the elements of tuples.
import {
  fingerprintOf,
  offsetOf,
  type Field,
  type Struct,
  type Tuple,
  type Type,
} from '../../packages/schema/index.js'
import { SAME_MEANING, sizeOf, type Comparison, type Place } from './comparison.js'
import { match, sameName } from './match.js'
import { show } from './show.js'

interface Member extends Field {
  readonly offset: number
  readonly index: number
}

const NOT_IN_REST = 'no stored object has a property of that name'

function membersOf(type: Struct | Tuple): Member[] {
  const fields: readonly Field[] =
    type.kind === 'struct' ? type.fields : type.elements.map((each, i) => ({ name: `${i}`, type: each }))
  return fields.map((field, index) => ({ ...field, offset: offsetOf(type, index), index }))
}

export const hasRest = (type: Type): boolean => type.kind === 'struct' && type.fields.some(({ rest }) => rest)

/** What bytes of zero read as, for the types that are small enough to matter and for which they are valid. */
function zeroOf(type: Type): string | undefined {
  if (type.kind === 'number') return type.range === 'nonzero' ? undefined : '0'
  if (type.kind === 'boolean') return 'false'
  if (type.kind === 'option') return type.niche ? undefined : 'no value'
  const first = type.kind === 'enum' ? type.variants.find(({ tag, body }) => tag === 0 && !body) : undefined
  return first && JSON.stringify(first.name)
}

export function compareFields(c: Comparison, old: Struct | Tuple, now: Struct | Tuple, place: Place): void {
  const [before, after] = [membersOf(old), membersOf(now)]
  const { pairs, removed } = match(before, after, [
    sameName,
    (a, b) =>
      a.offset === b.offset &&
      (a.index === b.index || sizeOf(a.type) > 0) &&
      a.rest === b.rest &&
      isAlike(a.type, b.type),
  ])
  const placeOf = ({ name, rest }: Member, room = 0): Place => ({
    ...place,
    path: place.path + (rest ? '[other keys]' : /^\d+$/.test(name) ? `[${name}]` : `.${name}`),
    room,
  })
  const stored = before.filter(({ type }) => sizeOf(type) > 0)
  const roomFrom = (offset: number): number =>
    (stored.find((each) => each.offset > offset)?.offset ?? place.room) - offset
  const isPadding = ({ offset, type }: Member): boolean =>
    sizeOf(type) <= roomFrom(offset) &&
    stored.every((each) => offset < each.offset || offset >= each.offset + sizeOf(each.type))
  const rigid = place.inBincode || place.inKey
  // A key of the stored rest that has become the name of a field makes the archive invalid.
  const isOpen = hasRest(old) && hasRest(now)
  const andNew = (condition: string): string => (isOpen ? `${condition}, and ${NOT_IN_REST}` : condition)

  for (const member of removed) {
    if (sizeOf(member.type) === 0) c.safe(placeOf(member), 'was removed, and took no space')
    else if (rigid) c.breaks(placeOf(member), 'was removed')
    else c.safeIf(placeOf(member), 'was removed', 'its stored values are no longer needed')
  }
  const kept = after.flatMap((member) => pairs.get(member) ?? []).filter((each) => stored.includes(each))
  const formerOrder = stored.filter((each) => kept.includes(each))
  for (const member of after) {
    const partner = pairs.get(member)
    if (!partner) {
      const added = `was added as ${show(member.type)}`
      const zero = !rigid && isPadding(member) && zeroOf(member.type)
      const isFree = sizeOf(member.type) === 0
      if (isFree && isOpen) c.safeIf(placeOf(member), `${added}, and takes no space`, NOT_IN_REST)
      else if (isFree) c.safe(placeOf(member), `${added}, and takes no space`)
      else if (zero)
        c.safeIf(placeOf(member), `${added}, in former padding`, andNew(`${zero} is right for stored data`))
      else c.breaks(placeOf(member), added)
      continue
    }
    const isStored = stored.includes(partner)
    const own = placeOf(member, isStored ? roomFrom(partner.offset) : 0)
    if (partner.name !== member.name) c.safeIf(own, `was renamed from ${partner.name}`, andNew(SAME_MEANING))
    if (kept.indexOf(partner) !== formerOrder.indexOf(partner))
      c.breaks(own, `moved from position ${partner.index + 1} to ${member.index + 1}`)
    else if (isStored && partner.offset !== member.offset)
      c.shift(own, `moved from byte ${partner.offset} to ${member.offset}`)
    c.compare(partner.type, member.type, own)
  }
}

function isAlike(old: Type, now: Type): boolean {
  return (old.kind === now.kind && sizeOf(old) === sizeOf(now)) || fingerprintOf(old) === fingerprintOf(now)
}
