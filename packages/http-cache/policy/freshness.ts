// RFC 9111, section 4.2. Times are seconds, except the instants, which are milliseconds.
import type { Archived } from '../../core/index.js'
import { FOREVER, membersOf, parseSeconds, type CacheControl } from './cache-control.js'
import { parseHttpDate } from './dates.js'
import type { PolicyOptions } from './messages.js'
import { CACHEABLE_BY_DEFAULT } from './storable.js'

export interface Timing {
  receivedAt: number
  /** The age on arrival. */
  initialAge: number
  /** How long the server says that the response is fresh. */
  lifetime: number | null
  /** How long it had been unchanged, if a lifetime may be guessed from that. */
  unchangedFor: number | null
}

export function timingOf(
  status: number,
  headers: Headers,
  directives: CacheControl,
  options: PolicyOptions,
): Timing {
  const { now = Date.now(), requestTime = now, shared } = options
  const date = parseHttpDate(headers.get('date'), now) ?? now
  // Of a list, the first counts (section 5.1). An age that cannot be read could be any.
  const age = parseSeconds(membersOf(headers.get('age') ?? '0')[0]) ?? FOREVER
  // `Date` drops fractions of a second, which are no sign of age.
  const initialAge = Math.max(Math.floor((now - date) / 1000), age + Math.max(now - requestTime, 0) / 1000)
  const expires = headers.has('expires') ? (parseHttpDate(headers.get('expires'), now) ?? date) : undefined
  const modified = parseHttpDate(headers.get('last-modified'), now)
  const mayGuess = modified !== undefined && (directives.public || CACHEABLE_BY_DEFAULT.has(status))
  return {
    receivedAt: now,
    initialAge,
    lifetime:
      (shared ? directives.sMaxAge : null) ??
      directives.maxAge ??
      (expires === undefined ? null : Math.max(expires - date, 0) / 1000),
    unchangedFor: mayGuess ? Math.max(date - modified, 0) / 1000 : null,
  }
}

export function ageOf(
  { initialAge, receivedAt }: Archived<Timing>,
  { now = Date.now() }: PolicyOptions,
): number {
  return Math.min(initialAge + Math.max(now - receivedAt, 0) / 1000, FOREVER)
}

export function lifetimeOf(
  { lifetime, unchangedFor }: Archived<Timing>,
  { heuristic = {} }: PolicyOptions,
): number {
  if (lifetime !== null) return lifetime
  if (heuristic === false || unchangedFor === null) return 0
  return Math.min(unchangedFor * (heuristic.fraction ?? 0.1), heuristic.maxSeconds ?? 86_400)
}
