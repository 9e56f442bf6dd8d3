import avro from 'avsc'
import { queries } from '../../datasets/index.js'
import type { Queries } from '../../datasets/queries.js'
import type { Codec, Contender } from '../contender.js'
import { projection } from './projection.js'
import * as schemas from './schemas.js'

function codec<Data>(
  data: Data,
  queries: Queries<Data>,
  schema: avro.Schema,
  fieldPath: string,
  scanPath = fieldPath,
): Codec<Buffer> {
  const type = avro.Type.forSchema(schema)
  const scratch = type.toBuffer(data)
  const decodeForField = projection<Data>(type, fieldPath)
  const decodeForScan = projection<Data>(type, scanPath)
  return {
    // `toBuffer` would encode anything above 1 KB twice, and never uses Node's pool.
    encode() {
      const bytes = Buffer.allocUnsafe(type.encode(data, scratch))
      bytes.set(scratch)
      return bytes
    },
    decode: (bytes) => type.fromBuffer(bytes),
    field: (bytes) => queries.field(decodeForField(bytes)),
    scan: (bytes) => queries.scan(decodeForScan(bytes)),
  }
}

export const contender: Contender = {
  log: (data) => codec(data, queries.log, schemas.log, 'entries.code'),
  mesh: (data) => codec(data, queries.mesh, schemas.mesh, 'triangles.normal.x'),
  message: (data) => codec(data, queries.message, schemas.message, 'id', 'readings'),
}
