import { FLOAT32_OPTIONS, Packr, type Options } from 'msgpackr'
import { queries } from '../datasets/index.js'
import type { Queries } from '../datasets/queries.js'
import type { Contender } from './contender.js'
import { eagerCodec } from './eager.js'

// Shared structures keep field names out of the bytes, and let the compiled record readers be reused.
function codec<Data>(data: Data, queries: Queries<Data>, options: Options) {
  const packr = new Packr({ structures: [], ...options })
  return eagerCodec(
    queries,
    () => packr.pack(data),
    (bytes) => packr.unpack(bytes),
  )
}

export const contender: Contender = {
  log: (data) => codec(data, queries.log, { bundleStrings: true }),
  mesh: (data) => codec(data, queries.mesh, { useFloat32: FLOAT32_OPTIONS.ALWAYS }),
  message: (data) => codec(data, queries.message, { useFloat32: FLOAT32_OPTIONS.ALWAYS }),
}
