import { lookUpInMap, withMap, type MapDictionary } from '../datasets/dictionary.js'
import type { Dataset } from '../datasets/index.js'
import type { Codec, Contender } from './contender.js'

export interface RecordOptions {
  readonly bundleStrings: boolean
  /** Only for the shapes in which every fraction is an `f32`. */
  readonly float32: boolean
  /** Puts the keys of each kind of object in the bytes, once, in place of sharing them between calls. */
  readonly ownStructures?: boolean
}

/**
 * msgpackr and cbor-x have the same design and options. Bundling strings speeds up some operations and slows
 * down others, so each library runs both ways.
 */
export function recordContender(
  create: (data: unknown, options: RecordOptions) => Codec,
  bundleStrings: boolean,
): Contender {
  const keyed = (data: unknown, { keysAreData }: Dataset): Codec =>
    create(data, { bundleStrings, float32: false, ownStructures: keysAreData })
  return {
    record: keyed,
    rows: keyed,
    document: keyed,
    log: (data) => create(data, { bundleStrings, float32: false }),
    save: (data) => create(data, { bundleStrings, float32: false }),
    message: (data) => create(data, { bundleStrings, float32: true }),
    // A mesh has no strings to bundle.
    mesh: bundleStrings ? undefined : (data) => create(data, { bundleStrings, float32: true }),
    dictionary(data) {
      const codec = create(withMap(data), { bundleStrings, float32: false })
      return { ...codec, lookup: (bytes) => lookUpInMap(codec.decode(bytes) as MapDictionary) }
    },
  }
}

/** Without records, an object is written as a map. That can be faster where there are many different keys. */
export function plainContender(create: (data: unknown) => Codec): Contender {
  return { record: create, rows: create, document: create }
}
