import { Encoder, FLOAT32_OPTIONS } from 'cbor-x'
import type { Codec, Contender } from './contender.js'
import { plainContender, recordContender, type RecordOptions } from './records.js'

function codec(data: unknown, { bundleStrings, float32, ownStructures }: RecordOptions): Codec {
  const useFloat32 = float32 ? FLOAT32_OPTIONS.ALWAYS : FLOAT32_OPTIONS.NEVER
  // Shared structures keep field names out of the bytes, and let the compiled record readers be reused.
  const encoder = new Encoder({
    useRecords: true,
    structures: ownStructures ? undefined : [],
    bundleStrings,
    useFloat32,
  })
  return { encode: () => encoder.encode(data), decode: (bytes) => encoder.decode(bytes) }
}

export const contender = recordContender(codec, false)
// In this mode data with much text does not come back as it was written.
export const bundled: Contender = {
  ...recordContender(codec, true),
  log: undefined,
  document: undefined,
  record: undefined,
}
export const plain = plainContender((data) => {
  const encoder = new Encoder({ useRecords: false, variableMapSize: true })
  return { encode: () => encoder.encode(data), decode: (bytes) => encoder.decode(bytes) }
})
