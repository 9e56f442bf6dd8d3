import protobuf from 'protobufjs'
import { lookUpInObject, type Dictionary } from '../../datasets/dictionary.js'
import type { Codec, Contender } from '../contender.js'
import { schema } from './schema.js'

// Without `Long`, a 64-bit field is a number, as it is for the others, and costs no object.
Object.assign(protobuf.util, { Long: null })
protobuf.configure()

const { root } = protobuf.parse(schema)

/** Reflection compiles the same encoders and decoders that `pbjs` would write. */
function codec(name: string, data: object): Codec {
  const type = root.lookupType(name)
  const message = type.fromObject(data)
  return {
    encode: () => type.encode(message).finish(),
    decode: (bytes) => type.decode(bytes),
    toPlain: (decoded) => type.toObject(decoded as protobuf.Message, { defaults: true, enums: String }),
  }
}

function dictionary(data: Dictionary): Codec {
  const base = codec('Dictionary', data)
  return { ...base, lookup: (bytes) => lookUpInObject(base.decode(bytes) as Dictionary) }
}

export const contender: Contender = {
  log: (data) => codec('Log', data),
  save: (data) => codec('Save', data),
  mesh: (data) => codec('Mesh', data),
  message: (data) => codec('Small', data),
  dictionary,
  record: dictionary,
}
