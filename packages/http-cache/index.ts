export type { CachedInit, CacheMode } from './client/call.js'
export {
  createCachedClient,
  type CachedClient,
  type ClientOptions,
  type Loaded,
  type Transform,
} from './client/client.js'
export { CacheError, NotCachedError } from './client/errors.js'
export type { CachedResponse, CacheStatus } from './client/responses.js'
export { parseCacheControl, type CacheControl } from './policy/cache-control.js'
export type { Heuristic, PolicyOptions, RequestLike, ResponseLike } from './policy/messages.js'
export { CachePolicy, type AfterResponse, type BeforeRequest } from './policy/policy.js'
export { createDiskStore } from './storage/disk-store.js'
export { createMemoryStore, type Store, type StoreOptions } from './storage/store.js'
