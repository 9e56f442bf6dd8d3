// Answers one GET or HEAD: from the store, from a request that is under way, or from one of its own.
import { directivesOf } from '../policy/cache-control.js'
import { variantDigest } from '../policy/digests.js'
import { ifValid, type Entry } from '../storage/entry.js'
import { handlesRedirects, isRedirect, type Call } from './call.js'
import { type Context, type Payload } from './context.js'
import { NotCachedError } from './errors.js'
import type { Flight, Gate, Seat } from './flights.js'
import { Origin, type Errand, type Outcome } from './origin.js'
import { slotOf } from './shelf.js'

export interface Exchanged<T> {
  readonly outcome: Outcome
  /** The payload, if it had to be opened on the way. */
  readonly opened?: { readonly value: T }
  /** To be left, or kept for as long as the body is read. */
  readonly seat?: Seat
  /** Whether another caller made the request. Its cookies are then not ours. */
  readonly isShared?: boolean
}

const requestOf = ({ url, headers }: Call): string => JSON.stringify([url, ...headers])

function launch(cx: Context, errand: Errand, gateName?: string): Flight {
  const route = { slot: errand.slot, key: errand.place?.key, request: requestOf(errand.call) }
  return cx.flights.start(route, (flight) => new Origin(cx, errand, flight).ask(), gateName)
}

async function board(flight: Flight, { signal }: Call): Promise<{ outcome: Outcome; seat: Seat }> {
  const seat = flight.join(signal)
  try {
    return { outcome: await seat.outcome, seat }
  } catch (error) {
    seat.leave()
    throw error
  }
}

/** One who came after the answer may have it only as a cache could give it. */
function canShare(cx: Context, outcome: Outcome, call: Call, isLate: boolean): boolean {
  if (outcome.kind === 'response' || (outcome.kind === 'recording' && !outcome.recording.isWhole))
    return false
  const { policy } = outcome.kind === 'entry' ? outcome.entry : outcome
  const { state } = policy.beforeRequest(call, cx.optionsFor(call))
  return state === 'fresh' || (state === 'stale' && !isLate)
}

export function leadsOn({ policy }: Entry): boolean {
  return isRedirect(policy.status) && policy.headers.some(([name]) => name === 'location')
}

function openStored<T>(
  entry: Entry | undefined,
  call: Call,
  payload: Payload<T>,
): Pick<Exchanged<T>, 'opened'> | undefined {
  if (entry && call.redirect !== 'manual' && leadsOn(entry)) return handlesRedirects(call) ? {} : undefined
  const opened =
    entry?.policy.fingerprint === payload.fingerprint && ifValid(() => payload.open(entry.payload))
  return opened ? { opened } : undefined
}

const isBoardable = (flight: Flight | undefined): flight is Flight =>
  flight !== undefined && !flight.isOutdated && !flight.signal.aborted

function refreshInBackground(cx: Context, errand: Errand, gate: Gate, gateName: string): void {
  if (isBoardable(gate.flight) && !gate.flight.hasLanded) return
  const flight = launch(cx, errand, gateName)
  const seat = flight.join(undefined)
  seat.outcome.catch((error: unknown) => cx.report('REFRESH_FAILED', error))
  void flight.landed.then(() => seat.leave())
}

async function consult<T>(
  cx: Context,
  call: Call,
  payload: Payload<T>,
  slot: string,
  gate: Gate,
  gateName: string,
  isSecondTry = false,
): Promise<Exchanged<T>> {
  const answeredBefore = gate.flight?.isAnswered ? gate.flight : undefined
  const landedBefore = answeredBefore?.hasLanded
  const { place, entry } = await cx.shelf.find(slot, call, cx.optionsFor(call))
  call.signal?.throwIfAborted()
  const { mode, headers } = call
  const isPartial = call.method === 'HEAD' || headers.has('range')
  // A part can be cut from a stored body, but not from what a transform made of one.
  const found =
    mode === 'reload' || (isPartial && payload.make) ? undefined : openStored(entry, call, payload)
  const stored = found && entry
  const options = cx.optionsFor(call)
  const verdict = stored?.policy.beforeRequest(call, options)
  if (stored && (verdict?.state === 'fresh' || mode === 'force-cache' || mode === 'only-if-cached')) {
    return { ...found, outcome: { kind: 'entry', entry: stored, cacheStatus: 'hit' } }
  }

  const asked = directivesOf(headers)
  if (mode === 'only-if-cached' || (asked.onlyIfCached && payload.make)) throw new NotCachedError(call.url)
  if (asked.onlyIfCached)
    return { outcome: { kind: 'response', response: new Response(null, { status: 504 }) } }
  // Neither gives a whole body to store.
  if (isPartial) {
    const boarded = await board(launch(cx, { call, payload, slot }), call)
    if (stored && contradicts(boarded.outcome, stored)) await cx.shelf.forget(place)
    return boarded
  }

  const errand = {
    call,
    payload,
    slot,
    place,
    stored,
    validators: verdict?.state === 'stale' ? verdict.headers : {},
  }
  if (stored && mode === 'default' && stored.policy.allowsStale('revalidating', call, options)) {
    refreshInBackground(cx, errand, gate, gateName)
    return { ...found, outcome: { kind: 'entry', entry: stored, cacheStatus: 'stale' } }
  }
  // A refresh that is forced must not be given, or be overwritten by, the answer to an earlier request.
  if (mode === 'reload' && !isSecondTry) await cx.flights.outdate(slot)

  const { flight } = gate
  const isLate = flight === answeredBefore
  if (!isBoardable(flight) || (isLate && landedBefore)) return board(launch(cx, errand, gateName), call)
  const shared = await board(flight, call).catch((error: unknown) => {
    // The failure of another request, such as one with another `Accept`, says nothing about this one.
    if (call.signal?.aborted || flight.route.request === requestOf(call)) throw error
  })
  if (shared && canShare(cx, shared.outcome, call, isLate)) return { ...shared, isShared: true }
  shared?.seat.leave()
  const likeness = shared ? variantOf(shared.outcome, call) : requestOf(call)
  if (likeness !== undefined && !isSecondTry) {
    const name = gateName + likeness
    return cx.flights.atGate(name, (narrower) => consult(cx, call, payload, slot, narrower, name, true))
  }
  // The shared answer may have taken the slot, as another variant.
  const again = await cx.shelf.find(slot, call, options)
  return board(launch(cx, { ...errand, place: again.place }), call)
}

/** Callers that an answer did not fit can still share one with those who want the same variant. */
function variantOf(outcome: Outcome, call: Call): string | undefined {
  if (outcome.kind === 'response') return undefined
  const { policy } = outcome.kind === 'entry' ? outcome.entry : outcome
  const variant = variantDigest(call, policy.vary, policy.request)
  return policy.isStorable() && variant !== policy.variant ? variant : undefined
}

/** RFC 9111, section 4.3.5: a response that has no body can still show that the stored one is out of date. */
function contradicts(outcome: Outcome, { policy }: Entry): boolean {
  if (outcome.kind !== 'response' || ![200, 206].includes(outcome.response.status)) return false
  const differs = (name: string, stored: string | null): boolean =>
    (outcome.response.headers.get(name) ?? stored) !== stored
  return differs('etag', policy.etag) || differs('last-modified', policy.lastModified)
}

export function exchange<T>(cx: Context, call: Call, payload: Payload<T>): Promise<Exchanged<T>> {
  const slot = slotOf(call, payload.name, cx.optionsFor(call))
  const { mode, headers, redirect } = call
  const { noStore, onlyIfCached } = directivesOf(headers)
  if (mode === 'no-store' || (noStore && !onlyIfCached && mode !== 'only-if-cached')) {
    return board(launch(cx, { call, payload, slot }), call)
  }
  // Only callers who would judge an answer alike share one.
  const gateName = JSON.stringify([
    slot,
    payload.fingerprint,
    mode,
    redirect,
    headers.get('cache-control'),
    headers.get('pragma'),
  ])
  return cx.flights.atGate(gateName, (gate) => consult(cx, call, payload, slot, gate, gateName))
}
