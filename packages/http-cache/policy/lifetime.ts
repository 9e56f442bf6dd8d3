// A lifetime of the caller's choosing. It is applied when an entry is read and is never stored, so that callers who
// choose differently can share a store. It changes when a response is fresh, and never whom it is for.
import { deserialize, SetupError, type Archived } from '../../core/index.js'
import type { RequestLike } from './messages.js'
import { CachePolicy } from './policy.js'
import { isStorable } from './storable.js'

/** Seconds, or `false` for what the server says. */
export type Lifetime = number | false

/** Content and redirects. An error, or a 202 that is being polled, must not outlive its cause. */
const LASTING = new Set([200, 203, 204, 300, 301, 302, 303, 307, 308])

export function checkLifetime(lifetime: Lifetime): Lifetime {
  if (lifetime === false || (typeof lifetime === 'number' && lifetime >= 0)) return lifetime
  throw new SetupError('BAD_OPTION', `lifetime must be 0 or more seconds, or false, not ${String(lifetime)}`)
}

/** The policy to judge freshness by. Time counts from the response's arrival, whatever its `Age` and `Date` say. */
export function withLifetime(policy: Archived<CachePolicy>, lifetime: Lifetime): Archived<CachePolicy> {
  if (lifetime === false || !LASTING.has(policy.status) || policy.directives.noStore) return policy
  const chosen = deserialize(CachePolicy, policy)
  Object.assign(chosen.timing, { lifetime, initialAge: 0 })
  Object.assign(chosen.directives, { noCache: false, invalid: false, immutable: false })
  return chosen
}

/** A temporary redirect is stored only if it has a lifetime, and the caller's counts as one. */
export function isStorableFor(policy: CachePolicy, request: RequestLike, lifetime: Lifetime): boolean {
  const { status, directives, shared, vary, storable } = policy
  if (storable || lifetime === false || ![302, 303, 307].includes(status)) return storable
  return !vary.includes('*') && isStorable(request, status, directives, true, shared)
}
