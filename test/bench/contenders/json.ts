import { lookUpInObject, type Dictionary } from '../datasets/dictionary.js'
import type { Codec, Contender } from './contender.js'

// Files and sockets carry bytes, so the UTF-8 step is timed, as it is for the others.
function codec(data: unknown): Codec {
  if (typeof Buffer !== 'undefined') {
    return {
      encode: () => Buffer.from(JSON.stringify(data)),
      decode: (bytes) => JSON.parse(bytes.toString()),
    }
  }
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()]
  return {
    encode: () => encoder.encode(JSON.stringify(data)),
    decode: (bytes) => JSON.parse(decoder.decode(bytes)),
  }
}

function dictionary(data: Dictionary): Codec {
  const text = JSON.stringify(data)
  // The target for lookups names `JSON.parse` alone, so this one starts from text.
  return { ...codec(data), lookup: () => lookUpInObject(JSON.parse(text)) }
}

export const contender: Contender = {
  log: codec,
  save: codec,
  mesh: codec,
  message: codec,
  dictionary,
  record: codec,
  rows: codec,
  document: codec,
}
