export { access, accessUnchecked, fromBytes } from './api/access.js'
export { compare, equals } from './api/compare.js'
export {
  Archive,
  derive,
  Deserialize,
  Formula,
  Serialize,
  With,
  With as with,
  type ArchiveOptions,
  type DeriveOptions,
} from './api/decorators.js'
export { deserialize } from './api/deserialize.js'
export { transparent } from './api/transparent.js'
export * from './base/errors.js'
export type { Options, SerializeOptions, WriteOptions } from './base/options.js'
export { serializedSize, toBytes, toBytesInto } from './api/serialize.js'
export type { Archived, ArchivedMut, Input } from './types/archived.js'
export type { ArchivedBTreeMap, ArchivedBTreeSet, ArchivedVec, ShadowedMap } from './types/collections.js'
export type * from './types/containers.js'
export type * from './types/scalars.js'
export type * from './types/type.js'
export { accessMut } from './api/mutate.js'
export * from './api/wrappers.js'
export type * from './api/marks.js'
export { lazy } from './pointers/lazy.js'
export { fingerprint } from './api/fingerprint.js'
export { cursor } from './api/cursor.js'
export { evolve, type Evolution } from './api/evolve.js'
export { isArchivedMap, isArchivedSet, isArchivedVec } from './api/guards.js'
