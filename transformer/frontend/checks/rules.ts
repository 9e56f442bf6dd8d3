// What a type must obey beyond having a size.
import {
  anywhere,
  canLend,
  childrenOf,
  lacksOrder,
  nicheOf,
  NUMBERS,
  showType,
  type Converter,
  type Enum,
  type MapType,
  type Struct,
  type Type,
  type Variant,
} from '../../../packages/schema/index.js'
import { holdsPlaceholder } from '../model/graph.js'
import { problems, type Problem } from '../model/problems.js'

const holdsFloat = anywhere((type) => type.kind === 'number' && NUMBERS[type.name].family === 'float')
const holdsMap = anywhere((type) => type.kind === 'map')
const holdsAddress = anywhere(
  (type) => type.kind === 'convert' && type.via.kind === 'builtin' && /^(ip|socket)/.test(type.via.name),
)

const resistsBincode = anywhere(
  (type) =>
    type.kind === 'lazy' ||
    type.kind === 'bincoded' ||
    (type.kind === 'convert' && type.via.kind === 'builtin' && type.via.name === 'socket'),
)
const resistsHashing = anywhere((type) => type.kind === 'lazy' || type.kind === 'bincoded')

function keyFault({ key, flavor, listed }: MapType): string | undefined {
  if (holdsFloat(key))
    return 'Rust can neither hash nor order a float. Use an integer type, such as u32 or i53.'
  if (holdsMap(key)) return 'a key cannot hold a map or a set. Use an array.'
  if (resistsHashing(key)) return 'a key cannot be Lazy or Bincoded. Use the plain type.'
  if (lacksOrder(key)) return "a key needs 'eq' and 'ord'. Change the compare option of its class."
  const isHashed = flavor !== 'btree' && !listed
  return isHashed && holdsAddress(key)
    ? 'Rust does not promise how it hashes an address. Use a BTreeMap or a BTreeSet.'
    : undefined
}

function markFault({ fields }: Struct): Problem | undefined {
  const marks = fields.flatMap((field) => field.lends?.map((strategy) => ({ field, strategy })) ?? [])
  for (const { field, strategy } of marks) {
    const first = marks.find((each) => each.strategy === strategy)!.field
    if (first !== field)
      return problems.niched(
        `both ${first.name} and ${field.name} lend the niche '${strategy}'. Mark only one.`,
      )
    if (!canLend(field.type, strategy) && !holdsPlaceholder(field.type))
      return problems.niched(
        `${showType(field.type)} has no niche '${strategy}'. Name a pattern that it has room for.`,
      )
  }
  return undefined
}

const callsConstant = (via: Converter): boolean =>
  via.kind === 'user'
    ? 'constant' in via
    : (via.args ?? []).some((arg) => arg instanceof Object && callsConstant(arg))

const isWrappedByUser = (type: Type): boolean => type.kind === 'convert' && callsConstant(type.via)

/** The values of a class are known by that class, whatever its fields hold. */
const holdsWrapped = anywhere(isWrappedByUser, (type) =>
  type.kind === 'struct' && type.owner ? [] : childrenOf(type),
)

/** Whether the values of a type are those of the user's wrapper, which may have any form. */
const hasAnyForm = anywhere(isWrappedByUser, (type) =>
  type.kind === 'enum' ||
  (type.kind === 'struct' && type.bare) ||
  ('inner' in type && type.kind !== 'convert')
    ? childrenOf(type)
    : [],
)

/** The user's code does not run just to try a value, so something else has to tell such a member from the others. */
function memberFault({ variants }: Enum): Problem | undefined {
  const isPrimitive = ({ body }: Variant): boolean =>
    !body ||
    (body.bare === true && ['number', 'string', 'char', 'boolean'].includes(body.fields[0]!.type.kind))
  const differ = (a: Variant, b: Variant): boolean =>
    isPrimitive(b) ||
    (a.value !== undefined && a.value !== b.value && (b.value !== undefined || b.body!.bare === true))
  const unclear = variants.find(
    (variant) =>
      variant.body &&
      holdsWrapped(variant.body) &&
      variants.some((other) => other !== variant && (hasAnyForm(variant.body!) || !differ(variant, other))),
  )
  return unclear && problems.wrappedMember(String(variants.indexOf(unclear) + 1))
}

export function brokenRule(type: Type): Problem | undefined {
  if (type.kind === 'struct' && !type.bare) return markFault(type)
  if (childrenOf(type).some((child) => child.kind === 'skipped')) return problems.skippedType()
  if (type.kind === 'struct') return markFault(type)
  if (type.kind === 'enum') return type.mixed && memberFault(type)
  if (type.kind === 'bincoded' && resistsBincode(type.inner)) {
    return problems.unsupported(
      'a Lazy, a SocketAddr or another Bincoded inside Bincoded',
      'Move it outside.',
    )
  }
  if (type.kind === 'map') {
    const reason = keyFault(type)
    return reason === undefined
      ? undefined
      : problems.key(showType(type.key).replaceAll('f64', 'number'), reason)
  }
  if (type.kind !== 'option' || !type.niche || nicheOf(type) || holdsPlaceholder(type)) return undefined
  const shown = `${showType(type.inner)} | ${type.none}`
  const isMarked = type.inner.kind === 'struct' && type.inner.fields.some((field) => field.lends)
  if (type.inner.kind === 'enum' || isMarked) {
    const name = type.niche === 'Default' ? 'Niche' : `NicheInto(${type.niche})`
    return problems.misfit(name, shown, 'exactly one field in it that Niched marks for that pattern')
  }
  return type.niche === 'Default'
    ? problems.misfit(
        'Niche',
        shown,
        'a Box, a NonZero, a boolean or a float, or a struct with one of the first three',
      )
    : problems.misfit(
        `NicheInto(${type.niche})`,
        shown,
        'a value, or a field of it, that has room for that pattern',
      )
}
