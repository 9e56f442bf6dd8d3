import {
  childrenOf,
  customNameOf,
  indexedLiteralsOf,
  tuplePatternOf,
  type Tuple,
  type Type,
} from './model.js'

/** The types that are a conversion without any wrapper, by their converters. */
const STANDARD: Record<string, string> = {
  date: 'Date',
  uuid: 'Uuid',
  ip: 'IpAddr',
  ipv4: 'Ipv4Addr',
  ipv6: 'Ipv6Addr',
  socket: 'SocketAddr',
  anyJson: 'unknown',
  anyObject: 'object',
  floatBits: 'f64',
  regExp: 'RegExp',
  arrayBuffer: 'ArrayBuffer',
  buffer: 'Buffer',
  url: 'URL',
}

/** A graph has far more paths than nodes, so after this many types the rest goes by name or is left out. */
const MAX_SHOWN = 1000

export const arrayOf = (element: string): string =>
  element.includes(' | ') ? `(${element})[]` : `${element}[]`

/** A conversion that no wrapper asked for, as it is written in TypeScript. */
export function showConversion(type: Type, show: (child: Type) => string): string | undefined {
  if (type.kind !== 'convert' || type.via.kind !== 'builtin') return undefined
  const [literals, pattern] = [indexedLiteralsOf(type), tuplePatternOf(type)]
  if (literals) return `one of ${literals.length} literals`
  if (!pattern) return Object.hasOwn(STANDARD, type.via.name) ? STANDARD[type.via.name] : undefined
  const elements = (type.inner as Tuple).elements.map((each, i) => {
    if (pattern[i] === '*' && each.kind === 'vec') return `...${arrayOf(show(each.element))}`
    if (pattern[i] !== '?') return show(each)
    const shown = show(each.kind === 'option' ? each.inner : each)
    return shown.includes(' | ') ? `(${shown})?` : `${shown}?`
  })
  return `[${elements.join(', ')}]`
}

/** A type as TypeScript would spell it. Structs and enums appear by name, unless `open` says otherwise. */
export function showType(root: Type, open: (type: Type) => boolean = () => false): string {
  let left = MAX_SHOWN
  function show(type: Type, around: readonly Type[]): string {
    if (around.includes(type) || left-- <= 0) return 'name' in type ? type.name : '…'
    return showOne(type, open, (child) => show(child, [...around, type]))
  }
  return show(root, [])
}

function showOne(type: Type, open: (type: Type) => boolean, show: (child: Type) => string): string {
  switch (type.kind) {
    case 'number':
      return type.range === 'nonzero' ? `NonZero<${type.name}>` : type.name
    case 'constant':
      return JSON.stringify(type.value) ?? 'undefined'
    case 'option':
      return `${show(type.inner)} | ${type.none}${type.niche ? ' in a niche' : ''}`
    case 'vec':
      if (type.boxed) return `Box<Slice<${show(type.element)}>>`
      return type.typed ?? arrayOf(show(type.element))
    case 'array':
      return `FixedArray<${show(type.element)}, ${type.length}>`
    case 'tuple':
      return `[${type.elements.map(show).join(', ')}]`
    case 'box':
      return `Box<${show(type.inner)}>`
    case 'str':
      return 'Box<Str>'
    case 'shared':
      return show(type.inner).replace('Box', { rc: 'Rc', arc: 'Arc', weak: 'Weak' }[type.flavor])
    case 'map': {
      const name = { hash: '', btree: 'BTree', index: 'Index' }[type.flavor] + (type.value ? 'Map' : 'Set')
      const map = `${type.record ? 'Record' : name}<${childrenOf(type).map(show).join(', ')}>`
      return (type.custom ? `${customNameOf(type)}<${map}>` : map) + (type.listed ? ' as a Vec' : '')
    }
    case 'lazy':
      return `Lazy<${show(type.inner)}>`
    case 'bincoded':
      return `Bincoded<${show(type.inner)}>`
    case 'convert':
      return showConversion(type, show) ?? `${show(type.inner)} behind a wrapper`
    case 'struct':
      if (type.bare) return show(type.fields[0]!.type)
      return open(type)
        ? `{ ${type.fields.map((field) => `${field.name}: ${show(field.type)}`).join('; ')} }`
        : type.name
    case 'enum':
      return open(type)
        ? type.variants.map(({ body, value }) => (body ? show(body) : JSON.stringify(value))).join(' | ')
        : type.name
    default:
      return type.kind
  }
}
