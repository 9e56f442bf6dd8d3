export { access, accessUnchecked, fromBytes } from './access.js'
export { compare, equals } from './compare.js'
export {
  Archive,
  derive,
  Deserialize,
  Formula,
  Serialize,
  With,
  With as with,
  type ArchiveOptions,
} from './decorators.js'
export { deserialize } from './deserialize.js'
export * from './errors.js'
export type { Options, SerializeOptions } from './options.js'
export { serializedSize, toBytes, toBytesInto } from './serialize.js'
export type {
  Archived,
  ArchivedBTreeMap,
  ArchivedBTreeSet,
  ArchivedMut,
  ArchivedVec,
  Input,
} from './types/archived.js'
export type * from './types/containers.js'
export type * from './types/scalars.js'
export type * from './types/type.js'
export { accessMut } from './mutate.js'
export * from './wrappers.js'
export { lazy } from './lazy.js'
export { fingerprint } from './fingerprint.js'
export { cursor } from './view/cursor.js'
export { evolve, type Evolution } from './evolve.js'
