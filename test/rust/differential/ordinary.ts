// The types that TypeScript has and Rust lacks, other than unions.
import { pick } from '../../fuzz/random.js'
import { boxOf, collectionOf, entriesOf, listOf, nested, optionOf, tupleOf } from './containers.js'
import {
  declared,
  drawFields,
  membersOf,
  nameType,
  plainStruct,
  recursive,
  type Member,
} from './declarations.js'
import { integer, oneOf, string } from './scalars.js'
import { adapted, joined, part, times, type Maker, type Twin } from './twin.js'

const text = (content: string): string => `String::from(r#"${content}"#)`

const OBJECTS = ['{}', '[]', '{"a":[1,null],"b":{"c":"é"}}', '[true,"long enough to lie outside"]']
const PRIMITIVES = ['null', 'false', '-1.5', '10', '9', '""', '"a"']
const json = (js: string) => ({ js, rust: text(js) })

const anyJson = (ts: string): Twin => ({
  ...oneOf(ts, 'String', [...[...OBJECTS, ...PRIMITIVES].map(json), { js: 'undefined', rust: text('') }]),
  nullable: 'undefined',
})

export const url = oneOf(
  'URL',
  'String',
  ['a:b', 'https://example.com/', 'https://example.com/?q=%C3%A9'].map((href) => ({
    js: `new URL('${href}')`,
    rust: text(href),
  })),
)

export const regExp = oneOf(
  'RegExp',
  'RegExp',
  ['a', '^\\d+(?:\\.\\d+)?$'].flatMap((source) =>
    ['', 'gu'].map((flags) => ({
      js: `new RegExp(/${source}/${flags})`,
      rust: `RegExp { source: ${text(source)}, flags: ${text(flags)} }`,
    })),
  ),
)

export const arrayBuffer = adapted(listOf(integer('u8')), { ts: 'ArrayBuffer' }, ({ js }) => ({
  js: `new Uint8Array(${js}).buffer`,
}))

export const encoded: Maker = ({ random }) =>
  pick(random, [
    anyJson('any'),
    anyJson('unknown'),
    oneOf('object', 'String', OBJECTS.map(json)),
    url,
    regExp,
    arrayBuffer,
  ])

const floatBits = oneOf('number', 'u64', [
  ...['0.0', '1.5', '-2.25', '1e300'].map((js) => ({ js, rust: `(${js}f64).to_bits()` })),
  { js: 'NaN', rust: 'f64::NAN.to_bits()' },
  { js: '-Infinity', rust: 'f64::NEG_INFINITY.to_bits()' },
])

export const floatKeyed: Maker = (schema, request) => {
  const { random } = schema
  const key = pick(random, [floatBits, floatBits, tupleOf([string, floatBits]), optionOf(floatBits)])
  return collectionOf(
    schema,
    random(2) ? 'Hash' : 'Index',
    key,
    random(2) ? part(schema, request) : undefined,
  )
}

/** `[A, B?]`, `[A, B?, ...C[]]` or `[A, ...C[], D]`. */
export const openTuple: Maker = (schema, request) => {
  const pattern = pick(schema.random, ['1?', '??', '1?*', '1*', '1*1', '*1'])
  const parts = Array.from(pattern, (arity) => {
    const drawn = part(schema, request)
    const twin = arity === '?' && drawn.nullable ? tupleOf([drawn]) : drawn
    if (arity === '*') return { arity, ts: `...(${twin.ts})[]`, twin: listOf(twin) }
    return arity === '?'
      ? { arity, ts: `(${twin.ts})?`, twin: optionOf(twin, 'undefined') }
      : { arity, ts: twin.ts, twin }
  })
  return {
    ts: `[${parts.map(({ ts }) => ts).join(', ')}]`,
    rust: tupleOf(parts.map(({ twin }) => twin)).rust,
    sample(draw) {
      const samples = parts.map(({ arity, twin }) => {
        const { js, rust } = twin.sample(draw)
        return { js: arity === '*' ? `...${js}` : js, rust }
      })
      const { js, rust } = joined(samples)
      return { js: `[${pattern.endsWith('?') ? js.replace(/(, undefined)+$/, '') : js}]`, rust: `(${rust},)` }
    },
  }
}

/** A field whose type leads back to its struct with no pointer. `make` gets the type inside the implied `Box`. */
export function implied(name: string, outer: Twin, make: (again: Twin) => Twin = (again) => again): Member {
  return { name, rust: name, twin: make({ ...boxOf(nested(outer)), ts: outer.ts }) }
}

export const linked: Maker = (schema, request) => {
  const name = nameType(schema)
  const members: Member[] = []
  const twin = plainStruct(name, members)
  return recursive(schema, request, twin, () => {
    const links = times(1 + schema.random(2), () => pick(schema.random, ['null', 'undefined'] as const))
    members.push(
      ...membersOf(schema, request, schema.random(3)),
      ...links.map((none, i) => implied(`link${i}`, twin, (again) => optionOf(again, none))),
    )
    schema.declarations.push(`interface ${name} {\n${declared(members, '')}}`)
  })
}

const extension = adapted(string, {}, ({ js }) => ({
  js: `"x-${js.slice(1)}`,
  rust: `String::from("x-${js.slice(1)})`,
}))

export const withRest: Maker = (schema, request) => {
  const name = nameType(schema)
  const members = membersOf(schema, request, 1 + schema.random(3))
  const value = part(schema, request)
  const map = collectionOf(schema, schema.ordered ? 'Index' : 'Hash', extension, value)
  const signature = `  [key: \`x-\${string}\`]: ${value.ts};\n`
  schema.declarations.push(`interface ${name} {\n${declared(members, '')}${signature}}`)
  return {
    ts: name,
    rust: name,
    sample(draw) {
      const fields = drawFields(draw, members)
      const { js, rust } = joined(entriesOf(draw, extension, value))
      return {
        js: `{ ${fields.js}...Object.fromEntries([${js}]) }`,
        rust: `${name} { ${fields.rust}rest: <${map.rust}>::from_iter(Vec::<(String, ${value.rust})>::from([${rust}])) }`,
      }
    },
  }
}
