import avro from 'avsc'
import { array, record } from './schemas.js'

/** A decoder that builds only the field at the dotted `path` and skips the rest, by schema resolution. */
export function projection<Data>(type: avro.Type, path: string): (bytes: Buffer) => Data {
  const reader = avro.Type.forSchema(narrow(type, path.split('.')))
  const resolver = reader.createResolver(type)
  // The last argument lets the reader stop after the last field that it needs.
  return (bytes) => reader.fromBuffer(bytes, resolver, true)
}

function narrow(type: avro.Type, path: readonly string[]): avro.Schema {
  const [name, ...rest] = path
  if (name === undefined) return type.schema()
  if (type instanceof avro.types.ArrayType) return array(narrow(type.itemsType, path))
  const field = (type as avro.types.RecordType).field(name)
  return record(type.name!, { [name]: narrow(field.type, rest) })
}
