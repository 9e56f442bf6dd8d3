// Requests that are under way, and the callers that wait for them.
import type { Recording } from '../body/recording.js'
import type { CachePolicy } from '../policy/policy.js'
import type { Entry } from '../storage/entry.js'
import type { CacheStatus } from './responses.js'

/** `headers` are the network's, cookies included, for the caller who made the request. */
export type Outcome =
  | {
      readonly kind: 'entry'
      readonly entry: Entry
      readonly cacheStatus: CacheStatus
      readonly headers?: Headers
      readonly url?: string
    }
  | {
      readonly kind: 'recording'
      readonly recording: Recording
      readonly policy: CachePolicy
      readonly headers: Headers
      readonly url: string
    }
  /** Not to be stored or shared. */
  | { readonly kind: 'response'; readonly response: Response; readonly url?: string }

/** How long a caller waits on another's request that is silent. It doubles each time, so a slow server is not flooded. */
export const PATIENCE_MS = 1000
export const longer = (patience: number): number => Math.min(2 * patience, 8 * PATIENCE_MS)

/** A body that is dropped unread gives up its request, as with fetch itself. */
const dropped = new FinalizationRegistry<() => void>((leave) => leave())

/** Apart from its caller, since closures that are made together keep each other's variables alive. */
const removerOf = (signal: WeakRef<AbortSignal>, listener: WeakRef<() => void>) => (): void => {
  const abort = listener.deref()
  if (abort) signal.deref()?.removeEventListener('abort', abort)
}

/** Passes an abort on for as long as `body` lives. Nothing here leads to the body, or it would live for ever. */
function forwardAbort(signal: AbortSignal, controller: AbortController, body: object): void {
  const abort = (): void => controller.abort(signal.reason)
  signal.addEventListener('abort', abort, { once: true })
  dropped.register(body, removerOf(new WeakRef(signal), new WeakRef(abort)))
}

/** One caller's interest in a flight. */
export interface Seat {
  /** Rejects as soon as the caller aborts. */
  readonly outcome: Promise<Outcome>
  leave(): void
  /** The caller needs the flight no more, but `stay` goes on until it leaves. */
  release(): void
  /** For a caller that goes on to read `body`. When it aborts, or that is collected, it is told and leaves. */
  stay(body: object, onEnd: (reason: unknown) => void): void
  /** For the caller that is given the network's own body. From then on, only its signal ends the request. */
  takeOver(body: object): void
}

/** What a flight is for. */
export interface Route {
  readonly url: string
  readonly slot: string
  /** Of the entry that it may write. */
  readonly key: string | undefined
  /** For a flight that others may join. */
  readonly patience?: number
}

/** One request to the network. It is aborted when the last caller has left. */
export class Flight {
  readonly outcome: Promise<Outcome>
  /** Resolves when nothing more will be stored. */
  readonly landed: Promise<void>
  /** Resolves if it is silent for longer than its route's patience. */
  readonly stalled: Promise<void>
  answer: Outcome | undefined
  hasLanded = false
  /** It has stalled, or a caller has given up on its answer. It goes on for those who wait, but takes no others. */
  isSuspect = false
  /** Set when something newer is known. The flight still answers the caller who began it, but stores nothing. */
  isOutdated = false
  private isAnswered = false
  private saving: Promise<void> | undefined
  private readonly controller = new AbortController()
  private seats = 0
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(
    readonly route: Route,
    run: (flight: Flight) => Promise<Outcome>,
  ) {
    this.stalled = new Promise((resolve) => {
      if (route.patience === undefined) return
      this.timer = setTimeout(() => {
        this.isSuspect = true
        this.stopTimer()
        resolve()
      }, route.patience)
    })
    this.outcome = run(this)
      .then((outcome) => (this.answer = outcome))
      .finally(() => (this.isAnswered = true))
    this.landed = this.outcome
      .then(
        (outcome) => (outcome.kind === 'recording' ? outcome.recording.finished : undefined),
        () => undefined,
      )
      .then(() => {
        this.hasLanded = true
        this.stopTimer()
      })
  }

  get signal(): AbortSignal {
    return this.controller.signal
  }

  /** Whether what it brings is, or will be, what the store has. */
  get isCurrent(): boolean {
    return !this.isOutdated && !this.signal.aborted
  }

  /** Whether the network has nothing more to give. */
  private get isComplete(): boolean {
    const { answer } = this
    if (answer?.kind === 'recording') return answer.recording.isEnded
    return answer?.kind === 'response' ? answer.response.body === null : this.isAnswered
  }

  noteProgress(): void {
    this.timer?.refresh()
  }

  save(write: () => Promise<void>): Promise<void> | undefined {
    return this.isOutdated ? undefined : (this.saving = write())
  }

  /** Resolves once a write that had begun is done, so that what follows it wins. */
  async outdate(): Promise<void> {
    this.isOutdated = true
    await this.saving
  }

  join(signal: AbortSignal | undefined): Seat {
    this.seats++
    let isSeated = true
    let interrupt: (reason: unknown) => void
    const release = (): void => {
      if (!isSeated) return
      isSeated = false
      if (--this.seats > 0 || this.isComplete) return
      this.stopTimer()
      this.controller.abort(signal?.reason)
    }
    const leave = (): void => {
      signal?.removeEventListener('abort', abort)
      dropped.unregister(abort)
      release()
    }
    const abort = (): void => {
      this.isSuspect ||= !this.isAnswered
      interrupt(signal?.reason)
      leave()
    }
    const outcome = new Promise<Outcome>((resolve, reject) => {
      interrupt = reject
      this.outcome.then(resolve, reject)
    })
    if (signal?.aborted) abort()
    else signal?.addEventListener('abort', abort)
    return {
      outcome,
      leave,
      release,
      stay(body, onEnd) {
        interrupt = onEnd
        if (signal?.aborted) abort()
        else dropped.register(body, abort, abort)
      },
      takeOver: (body) => {
        if (!isSeated || !signal) return
        signal.removeEventListener('abort', abort)
        forwardAbort(signal, this.controller, body)
      },
    }
  }

  private stopTimer(): void {
    clearTimeout(this.timer)
    this.timer = undefined
  }
}

/** The latest flight for one kind of request. It is kept while any caller or flight holds it. */
export interface Gate {
  readonly name: string
  flight?: Flight
  holders: number
}

export class Flights {
  private readonly gates = new Map<string, Gate>()
  private readonly running = new Set<Flight>()

  /** A caller holds the gate from before it reads the store, so it cannot miss a flight that ends meanwhile. */
  async atGate<T>(name: string, work: (gate: Gate) => Promise<T>): Promise<T> {
    const gate = this.gates.get(name) ?? { name, holders: 0 }
    this.gates.set(name, gate)
    gate.holders++
    try {
      return await work(gate)
    } finally {
      if (--gate.holders === 0) this.gates.delete(name)
    }
  }

  /** With a gate, later callers can find the flight there. */
  start(route: Route, run: (flight: Flight) => Promise<Outcome>, gate?: Gate): Flight {
    const before = gate?.flight
    const patience = before?.isSuspect && !before.hasLanded ? longer(before.route.patience!) : PATIENCE_MS
    const flight = new Flight(gate ? { ...route, patience } : route, run)
    this.running.add(flight)
    void flight.landed.then(() => this.running.delete(flight))
    if (gate) void this.atGate(gate.name, (held) => (held.flight = flight).landed)
    return flight
  }

  /** The answer to an earlier request must not replace that to a later one, however slow it is. */
  async overtake(later: Flight): Promise<void> {
    const running = [...this.running]
    const earlier = running.slice(0, Math.max(running.indexOf(later), 0))
    await Promise.all(
      earlier.filter(({ route }) => route.key === later.route.key).map((flight) => flight.outdate()),
    )
  }

  async outdate(prefix: string): Promise<void> {
    const flights = new Set([
      ...this.running,
      ...Array.from(this.gates.values()).flatMap((gate) => gate.flight ?? []),
    ])
    await Promise.all([...flights].map((flight) => flight.route.slot.startsWith(prefix) && flight.outdate()))
  }
}

/** Whether the work was done in time. */
export async function within(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, milliseconds, false)))
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer))
}
