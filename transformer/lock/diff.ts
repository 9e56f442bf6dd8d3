// What becomes of data that was stored in one layout when it is read in another.
import {
  customNameOf,
  fingerprintOf,
  layoutOf,
  nicheOf,
  NUMBERS,
  offsetOf,
  spellTags,
  type MapType,
  type NumberType,
  type Option,
  type Type,
} from '../../packages/schema/index.js'
import { changed, Comparison, sizeOf, type Change, type Place } from './comparison.js'
import { compareConversions, compareEnumMembers } from './diff-encodings.js'
import { compareFields, hasRest } from './diff-fields.js'
import { compareVariants } from './diff-variants.js'
import { show } from './show.js'

function boundsOf({ name, range }: NumberType): [min: bigint, max: bigint] {
  const { size, signed, family } = NUMBERS[name]
  if (range === 'nanos') return [0n, 999_999_999n]
  const max = (1n << BigInt(family === 'safe' ? 53 : size * 8 - Number(signed))) - 1n
  return [!signed ? 0n : family === 'safe' ? -max : -max - 1n, max]
}

function compareNumbers(c: Comparison, old: NumberType, now: NumberType, place: Place): void {
  if (old.enum && now.enum) compareEnumMembers(c, old.enum, now.enum, place)
  if (old.name === now.name && old.range === now.range) return
  const [before, after] = [NUMBERS[old.name], NUMBERS[now.name]]
  // Bincode writes single bytes as they are, and other integers by value: signed ones in zigzag.
  const fits = place.inBincode
    ? (before.size === 1) === (after.size === 1) && (before.size === 1 || before.signed === after.signed)
    : after.size <= place.room
  const isFloat = before.family === 'float' || after.family === 'float'
  const widths = old.enum && now.enum ? `changed from ${old.name} to ${now.name}` : changed(old, now)
  if (!fits || isFloat || (place.inKey && before.rust !== after.rust)) return c.breaks(place, widths)

  const intoPadding = after.size > before.size && !place.inBincode
  const text = widths + (intoPadding ? ', into former padding' : '')
  const [oldMin, oldMax] = boundsOf(old)
  const [newMin, max] = boundsOf(now)
  // Padding is zeros, so it does not extend a sign.
  const min = intoPadding ? 0n : newMin
  const conditions = [
    oldMin < min && `below ${min}`,
    oldMax > max && `above ${max}`,
    now.range === 'nonzero' && old.range !== 'nonzero' && '0',
  ].filter(Boolean)
  if (conditions.length === 0) c.safe(place, text)
  else c.safeIf(place, text, `no stored value is ${conditions.join(' or ')}`)
}

function compareOptions(c: Comparison, old: Option, now: Option, place: Place): void {
  const noneOf = (option: Option): string | undefined => {
    const niche = nicheOf(option)
    const width = niche && 'type' in niche && sizeOf(niche.type)
    return (
      niche && [niche.kind, niche.offset, spellTags(niche), width, 'value' in niche && niche.value].join()
    )
  }
  const [before, after] = [offsetOf(old, 0), offsetOf(now, 0)]
  if (!place.inBincode && noneOf(old) !== noneOf(now)) {
    // Where only a `Niched` has moved, the two are shown alike.
    const change = show(old) === show(now) ? '' : `${changed(old, now)}, which `
    return c.breaks(place, `${change}marks an absent value differently`)
  }
  if (before !== after) c.shift(place, `its value moved from byte ${before} to ${after}`)
  c.compare(old.inner, now.inner, { ...place, room: place.room - before })
}

function compareMaps(c: Comparison, old: MapType, now: MapType, place: Place): void {
  const flavors = [old.flavor, now.flavor].sort().join()
  if (flavors === 'hash,index' && old.value && now.value && old.key.kind === 'string')
    return c.breaks(
      place,
      `${changed(old, now)}, as a Record does ${now.flavor === 'index' ? 'with' : 'without'} records: 'ordered'`,
    )
  if (old.flavor !== now.flavor || old.listed !== now.listed || !old.value !== !now.value)
    return c.breaks(place, changed(old, now))
  if (now.custom && !old.custom)
    c.safe(place, `is now ${customNameOf(now)}, which finds a key wherever it lies`)
  if (old.custom && !now.custom)
    c.safeIf(
      place,
      `is no longer ${customNameOf(old)}`,
      `its writers used ${old.flavor === 'btree' ? 'the derived order' : "rkyv's hasher and the derived Hash"}`,
    )
  const compareParts = (before: Type, after: Type, own: Place): void => {
    c.compareAlone(before, after, own)
    // Even a looser alignment can move the other half of an entry.
    if (layoutOf(before).align > layoutOf(after).align) c.shift(own, 'its alignment changed')
  }
  compareParts(old.key, now.key, { ...place, path: `${place.path}[key]`, inKey: true })
  if (old.value && now.value) compareParts(old.value, now.value, { ...place, path: `${place.path}[value]` })
}

/** The one stored field of a struct, which has that field's bytes. */
function soleFieldOf(type: Type): Type | undefined {
  const [only, other] = type.kind === 'struct' ? type.fields.filter((field) => sizeOf(field.type) > 0) : []
  return other || !only || sizeOf(only.type) !== sizeOf(type) ? undefined : only.type
}

/** For types whose kinds differ, which can still have the same bytes. */
function compareUnlike(c: Comparison, old: Type, now: Type, place: Place): void {
  const text = changed(old, now)
  const isPointer = (type: Type): boolean => ['shared', 'box', 'str', 'vec'].includes(type.kind)
  const [oldField, newField] = [soleFieldOf(old), soleFieldOf(now)]
  if ((old.kind === 'shared' || now.kind === 'shared') && isPointer(old) && isPointer(now)) {
    const unshared = old.kind === 'shared' ? 'no stored target is shared' : 'no stored target is empty'
    c.safeIf(place, text, old.kind === now.kind ? 'all pointers to a target change alike' : unshared)
    c.compare(old.kind === 'shared' ? old.inner : old, now.kind === 'shared' ? now.inner : now, place)
  } else if (!place.inKey && (oldField ?? newField) && sizeOf(old) === sizeOf(now)) {
    if (hasRest(now)) c.safeIf(place, text, 'no stored key is the name of a field')
    else if (hasRest(old)) c.safeIf(place, text, 'its named fields are no longer needed')
    else c.safe(place, `${text}, where a struct has the bytes of its one field`)
    c.compare(oldField ?? old, newField ?? now, place)
  } else if (old.kind === 'map' && hasRest(now))
    c.breaks(place, `${text}, which has fields beside its keys. Stored data opens as a plain Record`)
  else c.breaks(place, text)
}

function comparePair(c: Comparison, old: Type, now: Type, place: Place): void {
  const element = { ...place, path: `${place.path}[]` }
  if ((old.kind === 'struct' || old.kind === 'tuple') && (now.kind === 'struct' || now.kind === 'tuple'))
    return compareFields(c, old, now, place)
  if (old.kind === 'enum' && now.kind === 'enum') return compareVariants(c, old, now, place)
  if (old.kind === 'number' && now.kind === 'number') return compareNumbers(c, old, now, place)
  if (old.kind === 'option' && now.kind === 'option') return compareOptions(c, old, now, place)
  if (old.kind === 'map' && now.kind === 'map') return compareMaps(c, old, now, place)
  if (old.kind === 'box' && now.kind === 'box') return c.compareAlone(old.inner, now.inner, place)
  if (old.kind === 'vec' && now.kind === 'vec') return c.compareAlone(old.element, now.element, element)
  if (old.kind === 'array' && now.kind === 'array') {
    if (old.length !== now.length) return c.breaks(place, changed(old, now))
    return c.compareAlone(old.element, now.element, element)
  }
  if (old.kind === 'bincoded' && now.kind === 'bincoded')
    return c.compareAlone(old.inner, now.inner, { ...place, inBincode: true })
  if (old.kind === 'shared' && now.kind === 'shared' && old.flavor === now.flavor)
    return c.compare(old.inner, now.inner, place)
  if (old.kind === 'convert' || now.kind === 'convert') return compareConversions(c, old, now, place)
  if (old.kind === 'constant' && now.kind === 'constant') {
    if (old.value !== now.value) c.safeIf(place, changed(old, now), 'the new value is right for stored data')
  } else if (old.kind !== now.kind || 'inner' in old) compareUnlike(c, old, now, place)
}

/** Both types come from `readLock`, so that all that the file leaves out is left out of each. */
export function changesBetween(old: Type, now: Type, path: string): Change[] {
  const c = new Comparison()
  c.compareAlone(old, now, { path })
  c.run(comparePair)
  const explained = c.changes.some(({ verdict }) => verdict === 'breaking')
  // The innermost shift is the nearest to its cause.
  const changes = explained ? c.changes : [...c.changes, ...c.shifts.slice(-1)]
  if (changes.length > 0 || fingerprintOf(old) === fingerprintOf(now)) return changes
  return [{ path, text: 'a discriminant or another field that takes no space changed', verdict: 'safe' }]
}
