// Compares types whose stored bytes stand for something else, as JSON text does, or the index of a literal.
import {
  encodingOf,
  indexedLiteralsOf,
  tuplePatternOf,
  type Literal,
  type NumericEnum,
  type Type,
} from '../../packages/schema/index.js'
import { changed, SAME_MEANING, type Comparison, type Place } from './comparison.js'
import { match, sameName } from './match.js'
import { listed } from './show.js'

const SAME_CONTENT = 'what is stored means the same to both'

/** Whether the first reads as the second: always, or on a condition. `json` is `AsJson`. */
const JSON_CHANGES: Record<string, true | string> = {
  'anyObject anyJson': true,
  'json anyJson': true,
  'anyJson anyObject': 'every stored value is an object',
  'json anyObject': 'every stored value is an object',
  'anyJson json': 'every stored value has the new type',
  'anyObject json': 'every stored value has the new type',
}

const converterOf = (type: Type): string =>
  type.kind === 'convert' && type.via.kind === 'builtin' ? type.via.name : ''

const storedOf = (type: Type): Type => (type.kind === 'convert' ? type.inner : type)

/** There are hundreds, and one that is put in moves all after it. So each sort of change is told once. */
function compareLiterals(
  c: Comparison,
  old: readonly Literal[],
  now: readonly Literal[],
  place: Place,
): void {
  const [before, after] = [new Set(old), new Map(now.map((each, index) => [each, index]))]
  const moved = old.filter((each, index) => (after.get(each) ?? index) !== index)
  const isRenamed = (index: number): boolean =>
    moved.length === 0 && index < Math.min(old.length, now.length) && old[index] !== now[index]
  const shown = (literals: readonly Literal[]): string =>
    listed(
      literals.map((each) => JSON.stringify(each)),
      ', ',
    )
  const were = (literals: readonly Literal[]): string =>
    `${shown(literals)} ${literals.length === 1 ? 'was' : 'were'}`

  const removed = old.filter((each, index) => !after.has(each) && !isRenamed(index))
  const added = now.filter((each, index) => !before.has(each) && !isRenamed(index))
  const [from, to] = [old.filter((_, index) => isRenamed(index)), now.filter((_, index) => isRenamed(index))]
  if (removed.length > 0) c.safeIf(place, `${were(removed)} removed`, 'no stored value is one')
  if (added.length > 0) c.safe(place, `${were(added)} added, which older programs cannot read`)
  if (from.length > 0) c.safeIf(place, `${were(from)} renamed to ${shown(to)}`, SAME_MEANING)
  if (moved.length > 0) c.breaks(place, `${shown(moved)} moved to another position`)
}

/** The number is what is stored, so a member that gets another one loses its stored values. */
export function compareEnumMembers(c: Comparison, old: NumericEnum, now: NumericEnum, place: Place): void {
  const [before, after] = [old, now].map(({ members }) => members.map(([name, value]) => ({ name, value })))
  const { pairs, removed } = match(before!, after!, [sameName, (a, b) => a.value === b.value])
  for (const { name } of removed) c.safeIf(place, `member ${name} was removed`, 'no stored value has it')
  for (const member of after!) {
    const partner = pairs.get(member)
    if (!partner) c.safe(place, `member ${member.name} was added`)
    else if (partner.value !== member.value)
      c.breaks(place, `member ${member.name} went from ${partner.value} to ${member.value}`)
    else if (partner.name !== member.name)
      c.safeIf(place, `member ${partner.name} was renamed to ${member.name}`, SAME_MEANING)
  }
}

/** Whether the elements that two tuples both have are alike in being required, optional or the rest. */
function patternsAgree(old: Type, now: Type): boolean {
  const [before, after] = [old, now].map(
    (type) => tuplePatternOf(type) ?? (type.kind === 'tuple' ? '1'.repeat(type.elements.length) : undefined),
  )
  return before !== undefined && after !== undefined && (before.startsWith(after) || after.startsWith(before))
}

/** At least one of the types is a conversion. */
export function compareConversions(c: Comparison, old: Type, now: Type, place: Place): void {
  const [before, after] = [indexedLiteralsOf(old), indexedLiteralsOf(now)]
  if (before && after) return compareLiterals(c, before, after, place)
  const isSame =
    old.kind === 'convert' && now.kind === 'convert' && JSON.stringify(old.via) === JSON.stringify(now.via)
  if (isSame || patternsAgree(old, now)) return c.compare(storedOf(old), storedOf(now), place)

  const text = changed(old, now)
  const converters = [converterOf(old), converterOf(now)]
  const json = JSON_CHANGES[converters.join(' ')]
  // Bincode and hashing have forms of their own for some converted types.
  if (place.inBincode || place.inKey) return c.breaks(place, text)
  // Only the user knows what a wrapper of their own stores.
  if (!json && (encodingOf(old) ?? encodingOf(now)) && !converters.includes('wrapper'))
    return c.breaks(place, text)
  const isBytes = converters.every((name) => ['', 'buffer', 'arrayBuffer'].includes(name))
  const told = json === true || isBytes ? c.safe(place, text) : c.safeIf(place, text, json ?? SAME_CONTENT)
  c.compare(storedOf(old), storedOf(now), { ...place, told })
}
