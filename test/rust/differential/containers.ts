import { pick } from '../../fuzz/random.js'
import { float, integer, string } from './scalars.js'
import { adapted, joined, part, times } from './twin.js'
import type { Draw, Maker, Request, Sample, Schema, Twin } from './twin.js'

/** Recursion ends because containers are empty from this depth on. */
export const MAX_DEPTH = 2

const lengthOf = ({ random, depth }: Draw, lengths: readonly number[]): number =>
  depth >= MAX_DEPTH ? 0 : pick(random, lengths)

export function listOf(element: Twin): Twin {
  return {
    ts: `(${element.ts})[]`,
    rust: `Vec<${element.rust}>`,
    sample(draw) {
      const { js, rust } = joined(times(lengthOf(draw, [0, 1, 2, 3]), () => element.sample(draw)))
      return { js: `[${js}]`, rust: `Vec::from([${rust}])` }
    },
  }
}

export function arrayOf(element: Twin, length: number): Twin {
  return {
    ts: `z.FixedArray<${element.ts}, ${length}>`,
    rust: `[${element.rust}; ${length}]`,
    sample(draw) {
      const { js, rust } = joined(times(length, () => element.sample(draw)))
      return { js: `[${js}]`, rust: `[${rust}]` }
    },
  }
}

export function tupleOf(elements: readonly Twin[]): Twin {
  return {
    ts: `[${elements.map(({ ts }) => ts).join(', ')}]`,
    rust: `(${elements.map(({ rust }) => rust).join(', ')},)`,
    sample(draw) {
      const { js, rust } = joined(elements.map((element) => element.sample(draw)))
      return { js: `[${js}]`, rust: `(${rust},)` }
    },
  }
}

/** A value that `reserved` matches would read back as `None`, so `None` is drawn instead. */
export function optionOf(inner: Twin, none: 'null' | 'undefined' = 'null', reserved?: RegExp): Twin {
  return {
    ts: `${inner.ts} | ${none}`,
    rust: `Option<${inner.rust}>`,
    nullable: none,
    sample(draw) {
      const some = lengthOf(draw, [0, 1, 1]) ? inner.sample(draw) : undefined
      return some && !reserved?.test(some.js)
        ? { js: some.js, rust: `Some(${some.rust})` }
        : { js: none, rust: 'None' }
    },
  }
}

export function boxOf(inner: Twin): Twin {
  const types = { ts: `z.Box<${inner.ts}>`, rust: `Box<${inner.rust}>` }
  return adapted(inner, types, ({ rust }) => ({ rust: `Box::new(${rust})` }))
}

/** `str` or a slice. Its samples are the `String` or the `Vec` that a pointer is made from. */
export function unsized(schema: Schema, request: Request): Twin {
  if (schema.random(2)) return { ...string, ts: 'z.Str', rust: 'str' }
  const element = part(schema, request)
  return { ...listOf(element), ts: `z.Slice<${element.ts}>`, rust: `[${element.rust}]` }
}

export const box: Maker = (schema, request) => {
  if (schema.random(2)) return boxOf(part(schema, request))
  const target = unsized(schema, request)
  const type = `Box<${target.rust}>`
  return adapted(target, { ts: `z.Box<${target.ts}>`, rust: type }, ({ rust }) => ({
    rust: `<${type}>::from(${rust})`,
  }))
}

export const list: Maker = (schema, request) => listOf(part(schema, request))

export const array: Maker = (schema, request) => arrayOf(part(schema, request), schema.random(4))

export const tuple: Maker = (schema, request) =>
  tupleOf(times(1 + schema.random(3), () => part(schema, request)))

export const option: Maker = (schema, request) => {
  const inner = part(schema, request)
  if (inner.nullable === 'undefined') return inner
  return optionOf(inner, inner.nullable || schema.random(3) === 0 ? 'undefined' : 'null')
}

export const result: Maker = (schema, request) => {
  const [value, error] = [part(schema, request), part(schema, request)]
  const sides = [
    adapted(value, {}, ({ js, rust }) => ({ js: `{ ok: true, value: ${js} }`, rust: `Ok(${rust})` })),
    adapted(error, {}, ({ js, rust }) => ({ js: `{ ok: false, error: ${js} }`, rust: `Err(${rust})` })),
  ]
  return {
    ts: `z.Result<${value.ts}, ${error.ts}>`,
    rust: `Result<${value.rust}, ${error.rust}>`,
    sample: (draw) => pick(draw.random, sides).sample(draw),
  }
}

export type Flavor = 'Hash' | 'BTree' | 'Index'

/** Entries with distinct keys, as pairs if there is a `value`. */
export function entriesOf(draw: Draw, key: Twin, value: Twin | undefined): Sample[] {
  // Seven split a B-tree's root, and are as many as `ordered::collections` keeps in order on any processor.
  const isSmall = !/[[{<]/.test(key.ts + (value?.ts ?? '')) && draw.depth === 0
  const drawn = times(lengthOf(draw, [0, 1, 2, isSmall ? 7 : 3]), () => key.sample(draw))
  const keys = [...new Map(drawn.map((each) => [each.js, each])).values()]
  if (!value) return keys
  return keys.map((each) => {
    const { js, rust } = joined([each, value.sample(draw)])
    return { js: `[${js}]`, rust: `(${rust})` }
  })
}

export function collectionOf(schema: Schema, flavor: Flavor, key: Twin, value?: Twin): Twin {
  if (flavor !== 'BTree') schema.hasOrder = false
  const kind = value ? 'Map' : 'Set'
  const parts = value ? [key, value] : [key]
  const path = `${flavor === 'Index' ? 'indexmap' : 'std::collections'}::${flavor}${kind}`
  const type = `${path}<${parts.map(({ rust }) => rust).join(', ')}>`
  return {
    ts: `${flavor === 'Hash' ? '' : `z.${flavor}`}${kind}<${parts.map(({ ts }) => ts).join(', ')}>`,
    rust: type,
    sample(draw) {
      const { js, rust } = joined(entriesOf(draw, key, value))
      return {
        js: `new ${kind}([${js}])`,
        rust: `<${type}>::from_iter(Vec::<${entryType(key, value)}>::from([${rust}]))`,
      }
    },
  }
}

export const entryType = (key: Twin, value?: Twin): string =>
  value ? `(${key.rust}, ${value.rust})` : key.rust

export const collection: Maker = (schema, request) => {
  const isBincode = request.role === 'bincode'
  const flavor = isBincode ? 'BTree' : pick<Flavor>(schema.random, ['Hash', 'BTree', 'Index'])
  const role = flavor === 'BTree' ? 'sorted' : 'hashed'
  const key = isBincode ? pick(schema.random, [string, integer('i16')]) : part(schema, { ...request, role })
  return collectionOf(schema, flavor, key, schema.random(3) ? part(schema, request) : undefined)
}

export const record: Maker = (schema, request) => {
  const value = part(schema, request)
  const map = collectionOf(schema, schema.ordered ? 'Index' : 'Hash', string, value)
  return adapted(map, { ts: `Record<string, ${value.ts}>` }, ({ js }) => ({
    js: `Object.fromEntries(${js})`,
  }))
}

/** Rust has only the bytes, whose order is not that of the values. */
export const bincoded: Maker = (schema, request) => {
  schema.hasOrder = false
  const inner = part(schema, { ...request, role: 'bincode' })
  return adapted(inner, { ts: `z.Bincoded<${inner.ts}>`, rust: 'Vec<u8>' }, ({ rust }) => ({
    rust: `bincode::Options::serialize::<${inner.rust}>(bincode::options(), &(${rust})).unwrap()`,
  }))
}

export const lazy: Maker = (schema, request) => {
  const inner = part(schema, request)
  return adapted(inner, { ts: `z.Lazy<${inner.ts}>`, nullable: undefined }, ({ js }) => ({
    js: `z.lazy(${js})`,
  }))
}

/** A type inside itself, whose samples are one level deeper. */
export function nested(outer: Twin): Twin {
  return {
    ts: outer.ts,
    rust: outer.rust,
    sample(draw) {
      draw.depth++
      const sample = outer.sample(draw)
      draw.depth--
      return sample
    },
  }
}

/** A way back to a type whose fields are being made. */
export const recursion: Maker = (schema, request) => {
  if (schema.open.length === 0) return list(schema, request)
  const again = nested(pick(schema.random, schema.open))
  return pick(schema.random, [
    () => listOf(again),
    () => optionOf(boxOf(again)),
    () => collectionOf(schema, pick<Flavor>(schema.random, ['Hash', 'BTree', 'Index']), string, again),
  ])()
}

const TYPED = [
  'Uint8',
  'Uint16',
  'Uint32',
  'Int8',
  'Int16',
  'Int32',
  'BigUint64',
  'BigInt64',
  'Float32',
  'Float64',
]

export const typedArray: Maker = ({ random }, { role }) => {
  const kind = pick(random, role === 'value' ? TYPED : TYPED.slice(0, -2))
  const name = kind.replace(/^(?:Big)?(.)\D+/, '$1').toLowerCase()
  const element = name.startsWith('f') ? float(name) : integer(name)
  return adapted(listOf(element), { ts: `${kind}Array` }, ({ js }) => ({ js: `new ${kind}Array(${js})` }))
}
