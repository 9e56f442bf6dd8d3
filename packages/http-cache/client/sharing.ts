// The rule of sharing: a caller who joins a request gets only what it would have got by asking just after that
// request ended. So it takes an answer only where that would be a hit for it. In every other case, a failure
// included, it has lost only time, and asks again. playback.ts keeps the rule for a body that is still arriving.
import type { Archived } from '../../core/index.js'
import { directivesOf } from '../policy/cache-control.js'
import { variantDigest } from '../policy/digests.js'
import { echoedNames } from '../policy/echoes.js'
import { withLifetime } from '../policy/lifetime.js'
import type { CachePolicy } from '../policy/policy.js'
import type { Call } from './call.js'
import type { Context } from './context.js'
import type { Flight, Outcome, Seat } from './flights.js'

export interface Boarded {
  readonly outcome: Outcome
  readonly seat: Seat
}

/** The one test for a stored response and for a shared one. */
export function isHit(cx: Context, policy: Archived<CachePolicy>, call: Call): boolean {
  const { state } = withLifetime(policy, call.lifetime).beforeRequest(call, cx.optionsFor(call))
  const takesAnyAge = call.mode === 'force-cache' || call.mode === 'only-if-cached'
  return state === 'fresh' || (state === 'stale' && takesAnyAge)
}

export async function board(flight: Flight, { signal }: Call): Promise<Boarded> {
  const seat = flight.join(signal)
  try {
    return { outcome: await seat.outcome, seat }
  } catch (error) {
    seat.leave()
    throw error
  }
}

/** Of the entry that a flight leaves in the store, if it leaves one. */
function policyLeftBy({ answer, isCurrent }: Flight): Archived<CachePolicy> | undefined {
  if (!isCurrent) return undefined
  if (answer?.kind === 'recording') return answer.recording.isWhole ? answer.policy : undefined
  return answer?.kind === 'entry' ? answer.entry.policy : undefined
}

/** One caller's attempts to be served by the requests of others. */
export class Rider {
  /** Callers that an answer did not fit can still share one with those who want the same variant. */
  variant = ''
  private readonly tried: Flight[] = []
  /** How many more answers it waits for, before it asks by itself. */
  private chances = 2

  constructor(
    private readonly cx: Context,
    private readonly call: Call,
  ) {}

  mayJoin(flight: Flight): boolean {
    const { mode, headers } = this.call
    const { noCache, invalid, maxAge } = directivesOf(headers)
    const wantsServer = mode === 'reload' || (mode !== 'force-cache' && (noCache || invalid || maxAge === 0))
    return !wantsServer && this.chances > 0 && !this.tried.includes(flight)
  }

  /** Gives nothing if the caller is to ask again. A flight that stalled before may still be the first to serve it. */
  async join(flight: Flight): Promise<Boarded | undefined> {
    const seat = flight.join(this.call.signal)
    try {
      const isOver = await new Promise<boolean>((resolve) => {
        const end = (): void => resolve(true)
        seat.outcome.then(end, end)
        void flight.stalled.then(() => resolve(false))
        for (const earlier of this.tried) {
          earlier.outcome.then(
            () => this.isServedBy(earlier) && end(),
            () => undefined,
          )
        }
      })
      this.call.signal?.throwIfAborted()
      this.tried.push(flight)
      const giver = this.tried.findLast((each) => this.isServedBy(each))
      if (giver) return await board(giver, this.call)
      if (isOver) this.learnFrom(flight)
      return undefined
    } finally {
      seat.leave()
    }
  }

  private isServedBy(flight: Flight): boolean {
    const policy = policyLeftBy(flight)
    if (!policy || !isHit(this.cx, policy, this.call)) return false
    if (flight.route.url === this.call.url) return true
    // With a `key` the URLs may differ, and the store would withhold a header that repeats the other's query.
    const { searchParams } = new URL(flight.route.url)
    return !policy.headers.some(([name, value]) => echoedNames(searchParams, [name, value]).length > 0)
  }

  /** After a failure the next answer may do. After one that nobody could reuse, waiting would only form a queue. */
  private learnFrom(flight: Flight): void {
    this.chances--
    const { answer } = flight
    if (!answer || flight.isOutdated) return
    const policy = policyLeftBy(flight)
    const variant = policy?.isStorable() && variantDigest(this.call, policy.vary, policy.request)
    if (variant && variant !== policy!.variant) this.variant = variant
    else this.chances = 0
  }
}
