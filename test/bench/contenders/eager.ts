import type { Queries } from '../datasets/queries.js'
import type { Codec } from './contender.js'

/** The codec of a library that has to decode everything before it can read anything. */
export function eagerCodec<Data>(
  queries: Queries<Data>,
  encode: () => Buffer,
  decode: (bytes: Buffer) => Data,
): Codec<Buffer> {
  return {
    encode,
    decode,
    field: (bytes) => queries.field(decode(bytes)),
    scan: (bytes) => queries.scan(decode(bytes)),
  }
}
