// The schema has Rust's standard types only as their layouts. This recognises them again.
import {
  childrenOf,
  encodingOf,
  isFlat,
  layoutOf,
  NUMBERS,
  type Field,
  type Literal,
  type NumberType,
  type Struct,
  type Type,
} from '../../packages/schema/index.js'

const CONVERTED: Record<string, { readonly path: string; readonly size: number }> = {
  uuid: { path: 'uuid::Uuid', size: 16 },
  ip: { path: 'std::net::IpAddr', size: 17 },
  ipv4: { path: 'std::net::Ipv4Addr', size: 4 },
  ipv6: { path: 'std::net::Ipv6Addr', size: 16 },
  socket: { path: 'std::net::SocketAddr', size: 32 },
}

export function converterOf(type: Type): string | undefined {
  return type.kind === 'convert' && type.via.kind === 'builtin' ? type.via.name : undefined
}

/** The members of a union that has more literals than an enum can have variants, and is stored as an index. */
export function indexedLiterals(type: Type): readonly Literal[] | undefined {
  const encoding = encodingOf(type)
  return encoding?.name === 'literalIndex' ? (encoding.args as readonly Literal[]) : undefined
}

export function numberPath({ name, range }: NumberType): string {
  const { rust } = NUMBERS[name]
  return range === 'nonzero' ? `std::num::NonZero${rust[0]!.toUpperCase()}${rust.slice(1)}` : rust
}

/** The path of a type from the standard library or the uuid crate that takes no arguments. */
export function standardPath(type: Type): string | undefined {
  if (type.kind === 'struct') {
    const hasNanos = type.fields.some((field) => field.type.kind === 'number' && field.type.range === 'nanos')
    return hasNanos ? 'std::time::Duration' : undefined
  }
  const known = CONVERTED[converterOf(type) ?? '']
  // A formula can give the converted value another layout, such as a Vec of its bytes.
  return known && isFlat(type) && layoutOf(type).size === known.size ? known.path : undefined
}

/** Discriminants and skipped fields take no space, so Rust does without them. */
export function storedFields(struct: Struct | undefined): Field[] {
  return struct?.fields.filter(({ type }) => type.kind !== 'constant' && type.kind !== 'skipped') ?? []
}

/** The value and the error of a `Result`. */
export function resultParts(type: Type): Type[] | undefined {
  if (type.kind !== 'enum' || type.name !== 'Result') return undefined
  const fields = type.variants.map(({ body }) => storedFields(body))
  // The standard library's has its own tags, and lends no niche.
  if (type.variants.some(({ tag }, i) => tag !== i) || fields.flat().some((field) => field.lends))
    return undefined
  const outline = type.variants.map(
    ({ name }, i) => `${name}:${fields[i]!.map((field) => field.name).join()}`,
  )
  return outline.join() === 'true:value,false:error' ? fields.map(([field]) => field!.type) : undefined
}

/** Whether a type is a struct or an enum that the output has to declare. */
export function isDeclared(type: Type): type is Type & { kind: 'struct' | 'enum' } {
  return (type.kind === 'struct' || type.kind === 'enum') && !standardPath(type) && !resultParts(type)
}

/** The types that Rust sees below this one: it knows a `Bincoded` as bytes, and a formula by its layout. */
export function heldBy(type: Type): readonly Type[] {
  if (type.kind === 'bincoded') return []
  return type.kind === 'shared' ? [type.inner] : childrenOf(type)
}

export function isWeak(type: Type): boolean {
  return type.kind === 'shared' && type.flavor === 'weak'
}
