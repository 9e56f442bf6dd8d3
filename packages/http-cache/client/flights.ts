// Requests that are under way, and the callers that wait for them.
import type { Outcome } from './origin.js'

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
  /** For a caller that goes on to read `body`: it leaves when that is collected, and `onAbort` may end it. */
  stay(body: object, onAbort: (reason: unknown) => void): void
  /** For the caller that is given the network's own body. From then on, only its signal ends the request. */
  takeOver(body: object): void
}

/** What a flight is for. */
export interface Route {
  readonly slot: string
  /** Of the entry that it may write. */
  readonly key: string | undefined
  /** Equal for requests that the server cannot tell apart. */
  readonly request: string
}

/** One request to the network. It is aborted when the last caller has left. */
export class Flight {
  readonly outcome: Promise<Outcome>
  /** Resolves when nothing more will be stored. */
  readonly landed: Promise<void>
  isAnswered = false
  hasLanded = false
  /** Set when something newer is known. The flight still answers its callers, but stores nothing. */
  isOutdated = false
  private answer: Outcome | undefined
  private saving: Promise<void> | undefined
  private readonly controller = new AbortController()
  private seats = 0

  constructor(
    readonly route: Route,
    run: (flight: Flight) => Promise<Outcome>,
  ) {
    this.outcome = run(this)
      .then((outcome) => (this.answer = outcome))
      .finally(() => (this.isAnswered = true))
    this.landed = this.outcome
      .then(
        (outcome) => (outcome.kind === 'recording' ? outcome.recording.finished : undefined),
        () => undefined,
      )
      .then(() => void (this.hasLanded = true))
  }

  get signal(): AbortSignal {
    return this.controller.signal
  }

  /** Whether the network has nothing more to give. */
  private get isComplete(): boolean {
    const { answer } = this
    if (answer?.kind === 'recording') return answer.recording.isEnded
    return answer?.kind === 'response' ? answer.response.body === null : this.isAnswered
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
    const leave = (): void => {
      if (!isSeated) return
      isSeated = false
      signal?.removeEventListener('abort', abort)
      dropped.unregister(leave)
      if (--this.seats === 0 && !this.isComplete) this.controller.abort(signal?.reason)
    }
    const abort = (): void => {
      interrupt(signal!.reason)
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
      stay(body, onAbort) {
        interrupt = onAbort
        dropped.register(body, leave, leave)
      },
      takeOver: (body) => {
        if (!isSeated || !signal) return
        signal.removeEventListener('abort', abort)
        forwardAbort(signal, this.controller, body)
      },
    }
  }
}

/** The latest flight for one kind of request. It is kept while any caller or flight holds it. */
export interface Gate {
  flight?: Flight
  holders: number
}

export class Flights {
  private readonly gates = new Map<string, Gate>()
  private readonly running = new Set<Flight>()

  /** A caller holds the gate from before it reads the store, so it cannot miss a flight that ends meanwhile. */
  async atGate<T>(name: string, work: (gate: Gate) => Promise<T>): Promise<T> {
    const gate = this.gates.get(name) ?? { holders: 0 }
    this.gates.set(name, gate)
    gate.holders++
    try {
      return await work(gate)
    } finally {
      if (--gate.holders === 0) this.gates.delete(name)
    }
  }

  /** With the name of a gate, later callers can find the flight there. */
  start(route: Route, run: (flight: Flight) => Promise<Outcome>, gateName?: string): Flight {
    const flight = new Flight(route, run)
    this.running.add(flight)
    void flight.landed.then(() => this.running.delete(flight))
    if (gateName !== undefined) void this.atGate(gateName, (gate) => (gate.flight = flight).landed)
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
