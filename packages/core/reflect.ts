// The entry `zerive/reflect`, and the only module that installs a global: `Reflect.getMetadata`.
import 'reflect-metadata'
import type { SchemaDefinition } from '../schema/portable.js'
import type { Options } from './base/options.js'
import { codecFor, leftOut } from './codec/choose.js'
import type { Codec } from './codec/codec.js'
import { linksOf, observeClasses } from './codec/link.js'
import type { Type } from './types/type.js'

export type { SchemaDefinition, SchemaField, SchemaType, SchemaVariant } from '../schema/portable.js'

/** A type's own definition, with those of all named types in it. It is plain JSON. */
export type Schema = SchemaDefinition & {
  readonly fingerprint: string
  readonly definitions: Readonly<Record<string, SchemaDefinition>>
}

type Entries = [stamp: string, definition: SchemaDefinition][]

const entriesOf = ({ spec }: Codec): Entries => JSON.parse(spec.schema ?? '[]') as Entries

/** Gathers the definitions that the root leads to from its classes, and keys them by name. */
function assemble(root: Codec): Schema {
  const codecs = new Set([root])
  const known = new Map<string, SchemaDefinition>()
  for (const codec of codecs) {
    for (const [stamp, definition] of entriesOf(codec)) if (!known.has(stamp)) known.set(stamp, definition)
    for (const link of linksOf(codec.spec)) codecs.add(link)
  }

  const keys = new Map<string, string>()
  const taken = new Set<string>()
  function keyOf(stamp: string): string {
    if (keys.has(stamp)) return keys.get(stamp)!
    const { name } = known.get(stamp)!
    let key = name
    for (let n = 2; taken.has(key); n++) key = `${name}#${n}`
    taken.add(key)
    keys.set(stamp, key)
    return key
  }
  const rename = (definition: SchemaDefinition): SchemaDefinition =>
    JSON.parse(JSON.stringify(definition), (key, value: unknown) =>
      key === 'ref' ? keyOf(value as string) : value,
    ) as SchemaDefinition

  const own = rename(entriesOf(root)[0]![1])
  const definitions: [string, SchemaDefinition][] = []
  for (const [stamp, key] of keys) definitions.push([key, rename(known.get(stamp)!)])
  return { ...own, fingerprint: root.spec.fingerprint!, definitions: Object.fromEntries(definitions) }
}

const schemas = new WeakMap<Codec, Schema>()

/** Metadata is defined as a class loads, when the classes that it uses may not have. So it fills itself later. */
function schemaFor(codec: Codec): Schema {
  if (schemas.has(codec)) return schemas.get(codec)!
  const schema = {} as Schema
  const fill = (): Schema => {
    for (const [key, value] of Object.entries(assemble(codec))) Object.defineProperty(schema, key, { value })
    return schema
  }
  for (const key of [
    ...Object.keys(entriesOf(codec)[0]![1]),
    'fingerprint',
    'definitions',
  ] as (keyof Schema)[]) {
    Object.defineProperty(schema, key, { enumerable: true, configurable: true, get: () => fill()[key] })
  }
  schemas.set(codec, schema)
  return schema
}

/** The layout of a type. `Reflect.getMetadata('zerive:schema', Class)` gives the same object. */
export function schemaOf(type: Type<unknown>, options?: Pick<Options, 'formula'>): Schema {
  const codec = codecFor(type, 'align', options)
  if (!codec.spec.schema) throw leftOut(codec, 'reflect')
  const schema = schemaFor(codec)
  void schema.name
  return schema
}

observeClasses((codec) => {
  if (codec.spec.schema) Reflect.defineMetadata('zerive:schema', schemaFor(codec), codec.owner)
})
