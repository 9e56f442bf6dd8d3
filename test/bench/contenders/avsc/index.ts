import avro from 'avsc'
import { lookUpInObject, type Dictionary } from '../../datasets/dictionary.js'
import { queries } from '../../datasets/index.js'
import type { Queries } from '../../datasets/queries.js'
import type { Codec, Contender } from '../contender.js'
import { projection } from './projection.js'
import * as schemas from './schemas.js'

function codec(data: unknown, type: avro.Type): Codec<Buffer> {
  const scratch = type.toBuffer(data)
  return {
    // `toBuffer` would encode anything above 1 KB twice, and never uses Node's pool.
    encode() {
      const bytes = Buffer.allocUnsafe(type.encode(data, scratch))
      bytes.set(scratch)
      return bytes
    },
    decode: (bytes) => type.fromBuffer(bytes),
  }
}

function projecting<Data>(
  data: Data,
  queries: Queries<Data>,
  schema: avro.Schema,
  fieldPath: string,
  scanPath = fieldPath,
): Codec<Buffer> {
  const type = avro.Type.forSchema(schema)
  const decodeForField = projection<Data>(type, fieldPath)
  const decodeForScan = projection<Data>(type, scanPath)
  return {
    ...codec(data, type),
    field: (bytes) => queries.field!(decodeForField(bytes)),
    scan: (bytes) => queries.scan!(decodeForScan(bytes)),
  }
}

function dictionary(data: Dictionary): Codec<Buffer> {
  const type = avro.Type.forSchema(schemas.dictionary)
  return { ...codec(data, type), lookup: (bytes) => lookUpInObject(type.fromBuffer(bytes)) }
}

export const contender: Contender = {
  log: (data) => projecting(data, queries.log, schemas.log, 'entries.code'),
  save: (data) => projecting(data, queries.save, schemas.save, 'players.score'),
  mesh: (data) => projecting(data, queries.mesh, schemas.mesh, 'triangles.normal.x'),
  message: (data) => projecting(data, queries.message, schemas.message, 'id', 'readings'),
  dictionary,
  record: dictionary,
  rows: (data) => codec(data, avro.Type.forSchema(schemas.rows)),
}
