import library, { type TypeDescription } from '@furyjs/fury'
import { lookUpInMap, withMap, type MapDictionary } from '../../datasets/dictionary.js'
import type { Codec, Contender } from '../contender.js'
import * as schemas from './schemas.js'

/** `serialize` drops a buffer that has doubled past 3 MB, and must then grow another at every call. */
const LARGE = 1 << 20

function codec(data: unknown, schema: TypeDescription): Codec {
  // `useSliceString` decodes the input as Latin-1 once, and takes strings from that.
  const fury = new library.default({ refTracking: false, useSliceString: true })
  const { serialize, serializeVolatile, deserialize } = fury.registerSerializer(schema)
  function encodeKeepingBuffer(): Uint8Array {
    const { get, dispose } = serializeVolatile(data)
    const bytes = typeof Buffer === 'undefined' ? new Uint8Array(get()) : Buffer.from(get())
    dispose()
    return bytes
  }
  return {
    encode: serialize(data).length > LARGE ? encodeKeepingBuffer : () => serialize(data),
    decode: (bytes) => deserialize(bytes),
  }
}

export const contender: Contender = {
  log: (data) => codec(data, schemas.log),
  save: (data) => codec(data, schemas.save),
  mesh: (data) => codec(data, schemas.mesh),
  message: (data) => codec(data, schemas.message),
  dictionary(data) {
    const base = codec(withMap(data), schemas.dictionary)
    return { ...base, lookup: (bytes) => lookUpInMap(base.decode(bytes) as MapDictionary) }
  },
}
