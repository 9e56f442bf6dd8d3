import { Packr, FLOAT32_OPTIONS } from 'msgpackr'
import type { Codec } from './contender.js'
import { plainContender, recordContender, type RecordOptions } from './records.js'

function codec(data: unknown, { bundleStrings, float32, ownStructures }: RecordOptions): Codec {
  const useFloat32 = float32 ? FLOAT32_OPTIONS.ALWAYS : FLOAT32_OPTIONS.NEVER
  // Shared structures keep field names out of the bytes, and let the compiled record readers be reused.
  const packr = new Packr({
    useRecords: true,
    structures: ownStructures ? undefined : [],
    bundleStrings,
    useFloat32,
  })
  return { encode: () => packr.pack(data), decode: (bytes) => packr.unpack(bytes) }
}

export const contender = recordContender(codec, false)
export const bundled = recordContender(codec, true)
export const plain = plainContender((data) => {
  const packr = new Packr({ useRecords: false, variableMapSize: true })
  return { encode: () => packr.pack(data), decode: (bytes) => packr.unpack(bytes) }
})
