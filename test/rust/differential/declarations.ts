import { pick, type Random } from '../../fuzz/random.js'
import { string } from './scalars.js'
import {
  isKey,
  part,
  times,
  type Draw,
  type Maker,
  type Request,
  type Sample,
  type Schema,
  type Twin,
} from './twin.js'
import { wrapped, type Wrapped } from './wrappers.js'

/** Each is also the name of something in Rust's library, in rkyv, or in the code that its derives write. */
export const TYPE_NAMES =
  'Identity Niche Null Zero Archive Source Writer Rc Weak Duration HashMap Place Discriminant Debug'.split(
    ' ',
  )

/** As TypeScript has it, as a Rust field, and as a part of a Rust type's name. */
const FIELDS = [
  ['id', 'id', 'Id'],
  ['userName', 'user_name', 'UserName'],
  ['HTTPCode', 'http_code', 'HTTPCode'],
  ['type', 'r#type', 'Type'],
  ['match', 'r#match', 'Match'],
  ['self', 'self_', 'Self'],
  ['out', 'out', 'Out'],
  ['resolver', 'resolver', 'Resolver'],
  ['value', 'value', 'Value'],
  ['context', 'context', 'Context'],
  ['length', 'length', 'Length'],
  ['x2', 'x2', 'X2'],
] as const

const VARIANTS = [
  ['idle', 'Idle'],
  ['not-found', 'NotFound'],
  ['TIMED_OUT', 'TimedOut'],
  ['self', 'SelfValue'],
  ['error', 'Error'],
  ['archived', 'ArchivedValue'],
  ['none', 'None'],
  ['404', 'Value404'],
  ['<=', 'Value'],
] as const

export interface Member {
  readonly name: string
  readonly rust: string
  readonly twin: Wrapped
}

export function some<T>(random: Random, choices: readonly T[], count: number): T[] {
  const left = [...choices]
  return times(count, () => left.splice(random(left.length), 1)[0]!)
}

export function nameType({ random, typeNames, declarations }: Schema): string {
  // The empty line keeps the number from being given out again.
  const number = declarations.push('')
  return (random(4) === 0 && typeNames.splice(random(typeNames.length), 1)[0]) || `Item${number}`
}

/** Only a class can have wrappers. `owner` is the Rust name that its helper structs begin with. */
export function membersOf(schema: Schema, request: Request, count: number, owner?: string): Member[] {
  return some(schema.random, FIELDS, count).map(([name, rust, title]) => {
    if (owner === undefined || schema.random(2)) return { name, rust, twin: part(schema, request) }
    const newtype = `${owner}${title}Item`
    const lender = (last: Twin): Twin => lenderOf(schema, last)
    return { name, rust, twin: wrapped(schema, { ...request, room: request.room - 1, newtype, lender }) }
  })
}

export function declared(members: readonly Member[], mark: '!' | ''): string {
  const lines = members.map(({ name, twin: { wrapper, ts } }) => {
    const field = ts.endsWith(' | undefined') && name.length % 2 ? `${name}?` : name + mark
    return `  ${wrapper ? `@z.With(${wrapper}) ` : ''}${field}: ${ts};\n`
  })
  return lines.join('')
}

export function drawFields(draw: Draw, members: readonly Member[]): Sample {
  const samples = members.map((member) => ({ member, ...member.twin.sample(draw) }))
  return {
    js: samples.map(({ member, js }) => `${member.name}: ${js}, `).join(''),
    rust: samples.map(({ member, rust }) => `${member.rust}: ${rust}, `).join(''),
  }
}

export function plainStruct(name: string, members: readonly Member[]): Twin {
  return {
    ts: name,
    rust: name,
    sample(draw) {
      const { js, rust } = drawFields(draw, members)
      return { js: `{ ${js}}`, rust: `${name} { ${rust}}` }
    },
  }
}

/** The string has no niche, so the one after it is lent from an offset. */
function lenderOf(schema: Schema, last: Twin): Twin {
  const name = nameType(schema)
  const members = [
    { name: 'label', rust: 'label', twin: string },
    { name: 'lent', rust: 'lent', twin: last },
  ]
  schema.declarations.push(`interface ${name} {\n${declared(members, '')}}`)
  return plainStruct(name, members)
}

/** Lets the fields that `fill` makes point back to `twin`. A key never does, as its role differs. */
export function recursive(schema: Schema, { role }: Request, twin: Twin, fill: () => void): Twin {
  if (!isKey(role)) schema.open.push(twin)
  fill()
  if (!isKey(role)) schema.open.pop()
  return twin
}

const decorator = ({ ordered }: Schema): string => `@z.Archive${ordered ? "({ records: 'ordered' })" : ''}`

const instance = (name: string, fields: string): string => `Object.assign(new ${name}(), { ${fields}})`

export const struct: Maker = (schema, request) => {
  const name = nameType(schema)
  const members: Member[] = []
  return recursive(schema, request, plainStruct(name, members), () => {
    members.push(...membersOf(schema, request, schema.random(4)))
    const body = `{\n${declared(members, '')}}`
    schema.declarations.push(schema.random(2) ? `interface ${name} ${body}` : `type ${name} = ${body}`)
  })
}

export const generic: Maker = (schema, request) => {
  const name = nameType(schema)
  const members = membersOf(schema, request, 2)
  const open = members.map((member, i) => ({ ...member, twin: { ...member.twin, ts: `T${i}` } }))
  schema.declarations.push(`interface ${name}<T0, T1> {\n${declared(open, '')}}`)
  return { ...plainStruct(name, members), ts: `${name}<${members.map(({ twin }) => twin.ts).join(', ')}>` }
}

export const archivedClass: Maker = (schema, request) => {
  const { random } = schema
  const name = nameType(schema)
  const members: Member[] = []
  const sample = (draw: Draw): Sample => {
    const { js, rust } = drawFields(draw, members)
    return { js: instance(name, js), rust: `${name} { ${rust}}` }
  }
  return recursive(schema, request, { ts: name, rust: name, sample }, () => {
    members.push(...membersOf(schema, request, 1 + random(4), name))
    const inherited = random(4) === 0 ? members.findIndex(({ twin }) => twin.wrapper) : 0
    const split = Math.max(inherited, 0)
    const base = split > 0 ? `class ${name}Base {\n${declared(members.slice(0, split), '!')}}\n` : ''
    const skipped = random(5) === 0 ? '  @z.With(z.Skip) cache: z.u32 = 0;\n' : ''
    const heritage = base ? ` extends ${name}Base` : ''
    const fields = declared(members.slice(split), '!')
    schema.declarations.push(`${base}${decorator(schema)}\nclass ${name}${heritage} {\n${skipped}${fields}}`)
  })
}

export const choice: Maker = (schema) => {
  const { random } = schema
  const name = nameType(schema).replace('Discriminant', 'Choice')
  const variants = some(random, VARIANTS, 2 + random(3))
  const tags = some(random, [0, 1, 2, 7, 128, 255], variants.length)
  const isEnum = random(2) === 0
  const members = variants.map(([text], i) => `'${text === '404' ? 'value404' : text}' = ${tags[i]}`)
  const literals = variants.map(([text]) => `'${text}'`)
  schema.declarations.push(
    isEnum ? `enum ${name} { ${members.join(', ')} }` : `type ${name} = ${literals.join(' | ')}`,
  )
  const samples = variants.map(([, rust], i) => ({
    js: String(isEnum ? tags[i] : literals[i]),
    rust: `${name}::${rust}`,
  }))
  return { ts: name, rust: name, sample: (draw) => pick(draw.random, samples) }
}

/** Object types with a discriminant, perhaps with a bare literal among them; or classes. */
export const union: Maker = (schema, request) => {
  const { random } = schema
  const name = nameType(schema).replace('Discriminant', 'Choice')
  const variants: Twin[] = []
  const ofClasses = random(3) === 0
  const twin: Twin = { ts: name, rust: name, sample: (draw) => pick(draw.random, variants).sample(draw) }
  return recursive(schema, request, twin, () => {
    some(random, VARIANTS, 2 + random(2)).forEach(([text, title], index) => {
      const variant = ofClasses ? `${name}Case${index}` : title
      const isBare = !ofClasses && index === 2
      const members = membersOf(schema, request, isBare ? 0 : random(3), ofClasses ? variant : undefined)
      if (ofClasses)
        schema.declarations.push(`${decorator(schema)}\nclass ${variant} {\n${declared(members, '!')}}`)
      const object = (fields: string): string => (isBare ? `'${text}'` : `{ kind: '${text}', ${fields}}`)
      variants.push({
        ts: ofClasses ? variant : object(declared(members, '')),
        rust: name,
        sample(draw) {
          const { js, rust } = drawFields(draw, members)
          return {
            js: ofClasses ? instance(variant, js) : object(js),
            rust: `${name}::${variant} { ${rust}}`,
          }
        },
      })
    })
    schema.declarations.push(`type ${name} = ${variants.map(({ ts }) => ts).join(' | ')}`)
  })
}
