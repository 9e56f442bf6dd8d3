import { lookUpInMap, withMap, type MapDictionary } from '../datasets/dictionary.js'
import type { Codec, Contender } from './contender.js'

export interface RecordOptions {
  readonly bundleStrings: boolean
  /** Only for the shapes in which every fraction is an `f32`. */
  readonly float32: boolean
}

/**
 * msgpackr and cbor-x have the same design and options. Bundling strings speeds up some operations and slows
 * down others, so each library runs both ways.
 */
export function recordContender(
  create: (data: unknown, options: RecordOptions) => Codec,
  bundleStrings: boolean,
): Contender {
  return {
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
