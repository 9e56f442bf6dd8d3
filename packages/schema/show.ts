import { childrenOf, encodingOf, type Type } from './model.js'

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

/** A type as TypeScript would spell it. Structs and enums appear by name, unless `open` says otherwise. */
export function showType(
  type: Type,
  open: (type: Type) => boolean = () => false,
  around: Type[] = [],
): string {
  if (around.includes(type)) return 'name' in type ? type.name : '…'
  const show = (child: Type): string => showType(child, open, [...around, type])
  switch (type.kind) {
    case 'number':
      return type.range === 'nonzero' ? `NonZero<${type.name}>` : type.name
    case 'constant':
      return JSON.stringify(type.value) ?? 'undefined'
    case 'option':
      return `${show(type.inner)} | ${type.none}${type.niche ? ' in a niche' : ''}`
    case 'vec':
      if (type.boxed) return `Box<Slice<${show(type.element)}>>`
      return (
        type.typed ??
        (show(type.element).includes(' | ') ? `(${show(type.element)})[]` : `${show(type.element)}[]`)
      )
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
      return `${type.record ? 'Record' : name}<${childrenOf(type).map(show).join(', ')}>${type.listed ? ' as a Vec' : ''}`
    }
    case 'lazy':
      return `Lazy<${show(type.inner)}>`
    case 'bincoded':
      return `Bincoded<${show(type.inner)}>`
    case 'convert':
      if (encodingOf(type)?.name === 'literalIndex')
        return `one of ${encodingOf(type)!.args!.length} literals`
      if (encodingOf(type)?.name === 'openTuple') return `an open ${show(type.inner)}`
      return (
        (type.via.kind === 'builtin' && STANDARD[type.via.name]) || `${show(type.inner)} behind a wrapper`
      )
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
