// Unions that no discriminant tells apart, and those too wide for one tag.
import { pick } from '../../fuzz/random.js'
import { collectionOf, listOf, MAX_DEPTH, tupleOf } from './containers.js'
import { declared, drawFields, membersOf, nameType, recursive, some, type Member } from './declarations.js'
import { arrayBuffer, implied, regExp, url } from './ordinary.js'
import { date, float, integer, oneOf, string } from './scalars.js'
import { adapted, isKey, part, type Maker, type Schema, type Twin } from './twin.js'

const nameUnion = (schema: Schema): string => nameType(schema).replace('Discriminant', 'Choice')

/** A member that is no object, as the tuple variant at `path`. */
const bare = (path: string, twin: Twin): Twin =>
  adapted(twin, {}, ({ rust }) => ({ rust: `${path}(${rust})` }))

const literal = (path: string, js: string): Twin => oneOf(js, '', [{ js, rust: path }])

/** An interface, whose fields go into the variant that has its name. */
function object(schema: Schema, union: string, variant: string, members: readonly Member[]): Twin {
  schema.declarations.push(`interface ${variant} {\n${declared(members, '')}}`)
  return {
    ts: variant,
    rust: '',
    sample(draw) {
      const { js, rust } = drawFields(draw, members)
      return { js: `{ ${js}}`, rust: `${union}::${variant} { ${rust}}` }
    },
  }
}

function declare(schema: Schema, name: string, variants: readonly Twin[]): void {
  schema.declarations.push(`type ${name} = ${variants.map(({ ts }) => ts).join(' | ')}`)
}

/** No value fits two of the members without losing a property, so each sample's variant is known. */
export const mixed: Maker = (schema, request) => {
  const { random } = schema
  const name = nameUnion(schema)
  const held = (variant: string, twin: Twin): Twin => bare(`${name}::${variant}`, twin)
  const objects = (...keys: Member[][]): Twin[] => {
    const common = membersOf(schema, request, random(2))
    return keys.map((own, i) => object(schema, name, `${name}Form${i}`, [...common, ...own]))
  }
  const key = (field: string, twin: Twin): Member => ({ name: field, rust: field, twin })
  const number = isKey(request.role)
    ? held('I16', integer('i16'))
    : held('Number', { ...float('f64'), ts: 'number' })
  const kinds: (() => Twin[])[] = [
    () =>
      random(3)
        ? [held('String', string)]
        : [
            literal(`${name}::Value`, "'+'"),
            literal(`${name}::Value2`, "''"),
            literal(`${name}::SelfValue`, "'Self'"),
          ],
    () => [pick(random, [number, held('U8', integer('u8')), literal(`${name}::Minus1`, '-1')])],
    () => [held('BigInt', { ...integer('i64'), ts: 'bigint' })],
    () => [
      oneOf('boolean', '', [
        { js: 'false', rust: `${name}::False` },
        { js: 'true', rust: `${name}::True` },
      ]),
    ],
    () => [held('Date', date)],
    () => [held('Array', listOf(part(schema, request)))],
    () => objects([key('left', string)], [key('right', integer('u64'))]),
  ]
  // Each of these takes the place of a kind that could accept its values.
  if (random(3) === 0)
    kinds[5] = () => [
      held('Tuple', tupleOf([part(schema, request)])),
      held('Tuple2', tupleOf([part(schema, request), integer('u16')])),
    ]
  if (random(2))
    kinds[6] = () => objects([key('left', string)], [key('left', string), key('more', integer('u8'))])
  if (!isKey(request.role))
    kinds.push(
      () => [pick(random, [held('Url', url), held('RegExp', regExp), held('ArrayBuffer', arrayBuffer)])],
      () => [held('Map', collectionOf(schema, 'Hash', string, part(schema, request)))],
    )

  const variants: Twin[] = []
  const twin: Twin = { ts: name, rust: name, sample: (draw) => pick(draw.random, variants).sample(draw) }
  return recursive(schema, request, twin, () => {
    for (const kind of some(random, kinds, 2 + random(3))) variants.push(...kind())
    declare(schema, name, variants)
  })
}

/** A union that contains itself through the fields of a member, with no pointer written. */
export const expression: Maker = (schema, request) => {
  const name = nameUnion(schema)
  const leaf = bare(`${name}::String`, string)
  const variants = [leaf]
  const twin: Twin = {
    ts: name,
    rust: name,
    sample: (draw) => (draw.depth >= MAX_DEPTH ? leaf : pick(draw.random, variants)).sample(draw),
  }
  const members = [
    ...membersOf(schema, request, schema.random(2)),
    implied('left', twin),
    implied('right', twin),
  ]
  variants.splice(schema.random(2), 0, object(schema, name, `${name}Pair`, members))
  declare(schema, name, variants)
  return twin
}

function flags(schema: Schema): Twin {
  const name = nameType(schema)
  const [width, last] = pick(schema.random, [
    ['i32', -1],
    ['i32', 256],
    ['i53', 2 ** 40],
  ] as const)
  schema.declarations.push(`enum ${name} { First = 1, Last = ${last} }`)
  return { ...integer(width), ts: name }
}

/** More members than a tag can number: literals alone, literals beside another member, or objects. */
function crowded(schema: Schema): Twin {
  const name = nameUnion(schema)
  const form = pick(schema.random, ['index', 'index', 'beside', 'beside', 'full', 'objects'] as const)
  // With the type's name in them, the literals of two unions are never the same ones.
  const texts = Array.from({ length: form === 'full' ? 256 : 300 }, (_, i) => `'${name.toLowerCase()}-n${i}'`)
  const variant = (i: number): string => `${name[0]!}${name.slice(1).toLowerCase()}N${i}`
  const among = (ts: string, sample: (i: number) => { js: string; rust: string }): Twin =>
    oneOf(ts, name, [0, 1, 255, texts.length - 2, texts.length - 1].map(sample))
  if (form === 'index') {
    schema.declarations.push(`interface ${name} { code: ${texts.join(' | ')} }`)
    return among(name, (i) => ({ js: `{ code: ${texts[i]} }`, rust: `${name} { code: ${name}Code(${i}) }` }))
  }
  if (form === 'objects') {
    schema.declarations.push(`type ${name} = ${texts.map((text) => `{ kind: ${text} }`).join(' | ')}`)
    return among(name, (i) => {
      const group = i < 256 ? 'Union' : 'Union2'
      return { js: `{ kind: ${texts[i]} }`, rust: `${name}::${group}(${name}${group}::${variant(i)})` }
    })
  }
  const literals = among(texts.join(' | '), (i) => ({
    js: texts[i]!,
    rust:
      form === 'full'
        ? `${name}::Union(${name}Union::${variant(i)})`
        : `${name}::Literal(${name}Literal(${i}))`,
  }))
  const variants = [literals, bare(`${name}::U32`, integer('u32'))]
  declare(schema, name, variants)
  return { ts: name, rust: name, sample: (draw) => pick(draw.random, variants).sample(draw) }
}

export const wide: Maker = (schema) => (schema.random(2) ? flags : crowded)(schema)
