// Compares the variants of enums.
import {
  fingerprintOf,
  memo,
  offsetOf,
  type Enum,
  type Struct,
  type Variant,
} from '../../packages/schema/index.js'
import { SAME_MEANING, type Comparison, type Place } from './comparison.js'
import { match, sameName, type Likeness } from './match.js'
import { show, showMember } from './show.js'

/** Variants that share their fields share their body, so that it is compared once. */
const bodiesOf = memo<Struct['fields'], Map<string, Struct>>(() => new Map())

/** Without the discriminant, which would repeat whatever is said of the variant's name. */
function bodyOf({ name, body }: Variant): Struct {
  const all = body?.fields ?? []
  const known = bodiesOf(all)
  const fields = all.filter(({ type }) => type.kind !== 'constant' || String(type.value) !== name)
  return known.get(name) ?? known.set(name, { kind: 'struct', name, tagged: true, fields }).get(name)!
}

const sortOf = ({ body }: Variant): string => (!body ? 'literal' : body.bare ? 'bare' : 'object')

const fieldsOf = ({ body }: Variant): Struct['fields'] => body?.fields ?? []

/** What a member is, from all of it down to little. In a recursive type, one change alters every fingerprint. */
const OUTLINES = [
  (variant: Variant) => (variant.body ? fingerprintOf(variant.body) : showMember(variant)),
  (variant: Variant) =>
    showMember(variant) +
    fieldsOf(variant)
      .map(({ name, type }) => `${name}: ${show(type)}`)
      .join(),
  (variant: Variant) => showMember(variant),
].map((outline) => memo((variant: Variant) => sortOf(variant) + outline(variant)))

/** Members without a name are numbered by position, as `Array` and `Array2`, so what they hold counts first. */
const BY_CONTENT = OUTLINES.flatMap((outline): Likeness<Variant>[] => [
  (a, b) => sameName(a, b) && outline(a) === outline(b),
  (a, b) => outline(a) === outline(b),
])

function compareHeld(c: Comparison, old: Struct, now: Struct, place: Place): void {
  const [before, after] = [offsetOf(old, 0), offsetOf(now, 0)]
  if (before !== after) c.shift(place, `moved from byte ${before} to ${after}`)
  c.compare(old.fields[0]!.type, now.fields[0]!.type, { ...place, room: place.room - before })
}

export function compareVariants(c: Comparison, old: Enum, now: Enum, place: Place): void {
  const mixed = old.mixed ?? now.mixed
  const tagOf = (type: Enum, variant: Variant): number =>
    place.inBincode ? type.variants.indexOf(variant) : variant.tag
  const sameTag: Likeness<Variant> = (a, b) => tagOf(old, a) === tagOf(now, b)
  const { pairs, removed } = match(
    old.variants,
    now.variants,
    mixed
      ? [...BY_CONTENT, (a, b) => sameName(a, b) && sortOf(a) === sortOf(b), sameTag]
      : [(a, b) => sameName(a, b) && a.value === b.value, sameName, sameTag],
  )
  const label = (variant: Variant): string =>
    mixed ? `member ${showMember(variant)}` : `variant ${JSON.stringify(variant.value ?? variant.name)}`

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
    if (mixed && sortOf(partner) !== sortOf(variant)) {
      c.breaks(place, `${label(partner)} was replaced by ${showMember(variant)}`)
      continue
    }
    const [before, after] = [tagOf(old, partner), tagOf(now, variant)]
    const isRenamed =
      partner.value !== undefined && variant.value !== undefined
        ? partner.value !== variant.value
        : partner.name !== variant.name
    // A member that is no object is named after its type, and one that moves may get another number.
    if (isRenamed && !variant.body?.bare && !(mixed && before !== after)) {
      const name = variant.body ? JSON.stringify(variant.name) : showMember(variant)
      c.safeIf(place, `${label(partner)} was renamed to ${name}`, SAME_MEANING)
    }
    if (before !== after) c.breaks(place, `${label(variant)} moved from tag ${before} to ${after}`)
    const own = { ...place, path: `${place.path}(${variant.name})` }
    if (partner.body?.bare && variant.body?.bare) compareHeld(c, partner.body, variant.body, own)
    else c.compare(bodyOf(partner), bodyOf(variant), own)
  }
}
