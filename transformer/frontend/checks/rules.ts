// What a type must obey beyond having a size.
import {
  anywhere,
  lacksOrder,
  nicheOf,
  NUMBERS,
  showType,
  type MapType,
  type Type,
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

export function brokenRule(type: Type): Problem | undefined {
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
