import { pick } from '../../fuzz/random.js'
import {
  arrayOf,
  box,
  boxOf,
  collectionOf,
  entriesOf,
  entryType,
  listOf,
  optionOf,
  type Flavor,
} from './containers.js'
import { boolean, float, integer, INTEGERS, SENTINEL, string, uuid } from './scalars.js'
import { adapted, isKey, joined, part, type Request, type Schema, type Twin } from './twin.js'

/** The type of a field, with the arguments of its `@With`. */
export interface Wrapped extends Twin {
  readonly wrapper?: string
}

export interface FieldRequest extends Request {
  /** The name that `zerive rust` gives to a struct around a wrapped element of this field. */
  readonly newtype: string
  /** Makes a struct that ends with a field of the given type. */
  lender(last: Twin): Twin
}

type WrapperMaker = (schema: Schema, request: FieldRequest) => Wrapped

/** Declared in every schema's file. */
export const OWN_WRAPPER = `const Unwrap = z.defineWrapper<{ held: number }, z.i32>({
  into: ({ held }) => held,
  from: (held) => ({ held }),
})`

const own: WrapperMaker = () => ({
  ...adapted(integer('i32'), { ts: '{ held: number }' }, ({ js }) => ({ js: `{ held: ${js} }` })),
  wrapper: 'Unwrap',
})

const asBox: WrapperMaker = (schema, request) => {
  const inner = part(schema, request)
  return { ...boxOf(inner), ts: inner.ts, wrapper: 'z.AsBox' }
}

const asText: WrapperMaker = ({ random }) => {
  const text = (twin: Twin, wrapper: string, show: (js: string) => string): Wrapped => ({
    ...adapted(twin, { rust: 'String' }, ({ js }) => ({ rust: `String::from(${show(js)})` })),
    wrapper,
  })
  return pick(random, [
    text(integer('i128'), 'z.AsString', (js) => `"${js.slice(0, -1)}"`),
    text(integer('i32'), 'z.AsString', (js) => `"${js}"`),
    text(boolean, 'z.AsString', (js) => `"${js}"`),
    text(uuid, 'z.AsString', (js) => js),
    text(listOf(integer('u16')), 'z.AsJson', (js) => `"${js.replaceAll(' ', '')}"`),
  ])
}

const unshare: WrapperMaker = (schema, request) => {
  const inner = part(schema, request)
  return { ...inner, ts: `z.${pick(schema.random, ['Rc', 'Arc'])}<${inner.ts}>`, wrapper: 'z.Unshare' }
}

const asUnixTime: WrapperMaker = (_, { role }) => ({
  ts: 'Date',
  rust: `std::time::${role === 'hashed' ? 'Duration' : 'SystemTime'}`,
  wrapper: 'z.AsUnixTime',
  sample({ random }) {
    const time = pick(random, [0, 999, 1000, 1_700_000_000_123])
    const start = role === 'hashed' ? '' : 'std::time::UNIX_EPOCH + '
    return { js: `new Date(${time})`, rust: `${start}std::time::Duration::from_millis(${time})` }
  },
})

const asVec: WrapperMaker = (schema, request) => {
  const flavor = pick<Flavor>(schema.random, ['Hash', 'BTree', 'Index'])
  const key = part(schema, { ...request, role: 'sorted' })
  const value = schema.random(2) ? part(schema, request) : undefined
  const collection = { ...collectionOf(schema, flavor, key, value), wrapper: 'z.AsVec' }
  if (flavor !== 'Index') return collection
  return {
    ...collection,
    rust: `Vec<${entryType(key, value)}>`,
    sample(draw) {
      // Rust has a Vec here, for which order matters. In one fixed order it compares as a map does.
      const { js, rust } = joined(entriesOf(draw, key, value).sort((a, b) => (a.js < b.js ? 1 : -1)))
      return { js: `new ${value ? 'Map' : 'Set'}([${js}])`, rust: `Vec::from([${rust}])` }
    },
  }
}

const niche: WrapperMaker = (schema, request) => {
  const { random } = schema
  const name = pick(random, INTEGERS)
  const into = (inner: Twin, strategy: string, reserved?: RegExp): Wrapped => ({
    ...optionOf(inner, pick(random, ['null', 'undefined'] as const), reserved),
    wrapper: strategy ? `z.NicheInto(${strategy})` : 'z.Niche',
  })
  const orDefault = (strategy: string): string => pick(random, ['', `'${strategy}'`])
  const lent = (inner: Twin): Twin => (request.role === 'hashed' || random(2) ? inner : request.lender(inner))
  const pointer = (): Twin => {
    const drawn = box(schema, request)
    return drawn.nullable ? boxOf(listOf(drawn)) : drawn
  }
  const hashable = [
    () => into(lent(integer(name, true)), orDefault('Zero')),
    () => into(lent(pointer()), orDefault('Null')),
  ]
  const sortable = [
    () => into(lent(boolean), orDefault('Bool')),
    () => into(lent(integer(name, random(3) === 0)), `${name.startsWith('i') ? -SENTINEL : SENTINEL}`),
    () => into(integer(name), "'Zero'", /^0n?$/),
  ]
  const floats = [
    () => into(float('f32'), orDefault('NaN'), /NaN/),
    () => into(lent(float('f64')), "'NaN'", /NaN/),
  ]
  const { role } = request
  return pick(random, [...hashable, ...(role === 'hashed' ? [] : sortable), ...(isKey(role) ? [] : floats)])()
}

/** rkyv has no wrapper for the elements of a fixed array, so each gets a struct to carry it. */
const eachInArray: WrapperMaker = (schema, request) => {
  // The struct is named after the first field that needs it, so no two may have the same element.
  const sentinel = 1000 + schema.declarations.push('')
  const option = optionOf(integer('u16'), 'null', new RegExp(`^${sentinel}$`))
  const element = adapted(option, { rust: request.newtype }, ({ rust }) => ({
    rust: `${request.newtype}(${rust})`,
  }))
  return { ...arrayOf(element, 2), wrapper: `z.Each(z.NicheInto(${sentinel}))` }
}

const each: WrapperMaker = (schema, request) => {
  const { random } = schema
  const inner = pick(random, [own, asBox, asUnixTime, niche, niche])(schema, request)
  const wrapper = inner.wrapper!
  if (!isKey(request.role) && random(3) === 0) {
    const map = collectionOf(schema, pick<Flavor>(random, ['Hash', 'BTree']), string, inner)
    return { ...map, wrapper: `z.EachEntry(z.Identity, ${wrapper})` }
  }
  return { ...(inner.nullable || random(2) ? listOf(inner) : optionOf(inner)), wrapper: `z.Each(${wrapper})` }
}

export const wrapped: WrapperMaker = (schema, request) => {
  const forValues = isKey(request.role) ? [] : [asVec, asVec, eachInArray]
  const makers = [own, asBox, asText, unshare, asUnixTime, niche, niche, niche, each, each, ...forValues]
  return pick(schema.random, makers)(schema, request)
}
