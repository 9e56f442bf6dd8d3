import { queries } from '../datasets/index.js'
import type { Queries } from '../datasets/queries.js'
import type { Contender } from './contender.js'
import { eagerCodec } from './eager.js'

// Files and sockets carry bytes, so the UTF-8 step is timed, as it is for the others.
function codec<Data>(data: Data, queries: Queries<Data>) {
  return eagerCodec(
    queries,
    () => Buffer.from(JSON.stringify(data)),
    (bytes) => JSON.parse(bytes.toString()),
  )
}

export const contender: Contender = {
  log: (data) => codec(data, queries.log),
  mesh: (data) => codec(data, queries.mesh),
  message: (data) => codec(data, queries.message),
}
