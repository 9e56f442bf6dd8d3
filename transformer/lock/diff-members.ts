// Compares the fields of structs and the variants of enums.
import {
  fingerprintOf,
  offsetOf,
  type Enum,
  type Struct,
  type Tuple,
  type Type,
  type Variant,
} from '../../packages/schema/index.js'
import { show, sizeOf, type Comparison, type Place } from './comparison.js'

interface Member {
  readonly name: string
  readonly type: Type
  readonly offset: number
  readonly index: number
}

const SAME_MEANING = 'it means what it did'

function membersOf(type: Struct | Tuple): Member[] {
  const fields =
    type.kind === 'struct' ? type.fields : type.elements.map((each, i) => ({ name: `${i}`, type: each }))
  return fields.map(({ name, type: own }, index) => ({
    name,
    type: own,
    offset: offsetOf(type, index),
    index,
  }))
}

/** Pairs by name, and what is then left by `isRenamed`. Maps each current item to its stored one. */
function match<T extends { name: string }>(
  old: readonly T[],
  now: readonly T[],
  isRenamed: (old: T, now: T) => boolean,
): { pairs: Map<T, T>; removed: T[] } {
  const pairs = new Map<T, T>()
  const left = new Set(old)
  for (const fits of [(a: T, b: T) => a.name === b.name, isRenamed]) {
    for (const item of now) {
      const partner = pairs.has(item) ? undefined : [...left].find((each) => fits(each, item))
      if (partner && left.delete(partner)) pairs.set(item, partner)
    }
  }
  return { pairs, removed: [...left] }
}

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
  const { pairs, removed } = match(
    before,
    after,
    (a, b) => a.offset === b.offset && (a.index === b.index || sizeOf(a.type) > 0) && isAlike(a.type, b.type),
  )
  const placeOf = ({ name }: Member, room = 0): Place => ({
    ...place,
    path: /^\d+$/.test(name) ? `${place.path}[${name}]` : `${place.path}.${name}`,
    room,
  })
  const stored = before.filter(({ type }) => sizeOf(type) > 0)
  const roomFrom = (offset: number): number =>
    (stored.find((each) => each.offset > offset)?.offset ?? place.room) - offset
  const isPadding = ({ offset, type }: Member): boolean =>
    sizeOf(type) <= roomFrom(offset) &&
    stored.every((each) => offset < each.offset || offset >= each.offset + sizeOf(each.type))
  const rigid = place.inBincode || place.inKey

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
      if (sizeOf(member.type) === 0) c.safe(placeOf(member), `${added}, and takes no space`)
      else if (zero)
        c.safeIf(placeOf(member), `${added}, in former padding`, `${zero} is right for stored data`)
      else c.breaks(placeOf(member), added)
      continue
    }
    const isStored = stored.includes(partner)
    const own = placeOf(member, isStored ? roomFrom(partner.offset) : 0)
    if (partner.name !== member.name) c.safeIf(own, `was renamed from ${partner.name}`, SAME_MEANING)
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

/** Without the discriminant, which would repeat whatever is said of the variant's name. */
function bodyOf({ name, body }: Variant): Struct {
  const fields = body?.fields.filter(({ type }) => type.kind !== 'constant' || String(type.value) !== name)
  return { kind: 'struct', name, tagged: true, fields: fields ?? [] }
}

export function compareVariants(c: Comparison, old: Enum, now: Enum, place: Place): void {
  const tagOf = (type: Enum, variant: Variant): number =>
    place.inBincode ? type.variants.indexOf(variant) : variant.tag
  const { pairs, removed } = match(old.variants, now.variants, (a, b) => tagOf(old, a) === tagOf(now, b))
  const label = ({ name }: Variant): string => `variant ${JSON.stringify(name)}`

  // As in Rust, an enum with one variant leaves its tag out of its hash.
  if (place.inKey && (old.variants.length === 1) !== (now.variants.length === 1))
    c.breaks(place, 'is a key, and hashes differently with one variant than with several')
  for (const variant of removed) c.safeIf(place, `${label(variant)} was removed`, 'no stored value is one')
  for (const variant of now.variants) {
    const partner = pairs.get(variant)
    if (!partner) {
      c.safe(place, `${label(variant)} was added, which older programs cannot read`)
      continue
    }
    if (partner.name !== variant.name)
      c.safeIf(place, `${label(partner)} was renamed to ${JSON.stringify(variant.name)}`, SAME_MEANING)
    const [before, after] = [tagOf(old, partner), tagOf(now, variant)]
    if (before !== after) c.breaks(place, `${label(variant)} moved from tag ${before} to ${after}`)
    compareFields(c, bodyOf(partner), bodyOf(variant), { ...place, path: `${place.path}(${variant.name})` })
  }
}
