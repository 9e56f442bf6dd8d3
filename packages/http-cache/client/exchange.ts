// Answers one GET or HEAD: from the store, from a request that is under way, or from one of its own.
import { directivesOf } from '../policy/cache-control.js'
import { withLifetime } from '../policy/lifetime.js'
import { ifValid, type Entry } from '../storage/entry.js'
import { handlesRedirects, isRedirect, type Call } from './call.js'
import type { Context, Payload } from './context.js'
import { NotCachedError } from './errors.js'
import type { Flight, Gate, Outcome, Seat } from './flights.js'
import { Origin, type Errand } from './origin.js'
import { board, isHit, Rider } from './sharing.js'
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

interface Question<T> {
  readonly call: Call
  readonly payload: Payload<T>
  readonly slot: string
}

function launch(cx: Context, errand: Errand, gate?: Gate): Flight {
  const route = { url: errand.call.url, slot: errand.slot, key: errand.place?.key }
  return cx.flights.start(route, (flight) => new Origin(cx, errand, flight).ask(), gate)
}

export function leadsOn({ policy }: Entry): boolean {
  return isRedirect(policy.status) && policy.headers.some(([name]) => name === 'location')
}

function openStored<T>(
  entry: Entry | undefined,
  { call, payload }: Question<T>,
): Pick<Exchanged<T>, 'opened'> | undefined {
  if (entry && call.redirect !== 'manual' && leadsOn(entry)) return handlesRedirects(call) ? {} : undefined
  const opened =
    entry?.policy.fingerprint === payload.fingerprint && ifValid(() => payload.open(entry.payload))
  return opened ? { opened } : undefined
}

function refreshInBackground(cx: Context, errand: Errand, gate: Gate): void {
  const flight = launch(cx, { ...errand, isBackground: true }, gate)
  const seat = flight.join(undefined)
  seat.outcome.catch((error: unknown) => cx.report('REFRESH_FAILED', error))
  void flight.landed.then(() => {
    const failure = flight.answer?.kind === 'recording' && flight.answer.recording.failure
    if (failure) cx.report('REFRESH_FAILED', failure.error)
    seat.leave()
  })
}

/** RFC 9111, section 4.3.5: a response that has no whole body can still show that the stored one is out of date. */
function contradicts(outcome: Outcome, { policy }: Entry): boolean {
  if (outcome.kind === 'entry') return false
  const { status } = outcome.kind === 'response' ? outcome.response : outcome.policy
  const { headers } = outcome.kind === 'response' ? outcome.response : outcome
  const differs = (name: string, stored: string | null): boolean => (headers.get(name) ?? stored) !== stored
  return (
    [200, 206].includes(status) &&
    (differs('etag', policy.etag) || differs('last-modified', policy.lastModified))
  )
}

/** Gives nothing if the caller waited for another's request in vain. */
async function consult<T>(
  cx: Context,
  question: Question<T>,
  gate: Gate,
  rider: Rider,
): Promise<Exchanged<T> | undefined> {
  const { call, payload, slot } = question
  // Whatever this one brought is in the store, or has been removed from it.
  const bygone = gate.flight?.hasLanded ? gate.flight : undefined
  const { place, entry } = await cx.shelf.find(slot, call, cx.optionsFor(call))
  call.signal?.throwIfAborted()
  const { mode, headers } = call
  const isPartial = call.method === 'HEAD' || headers.has('range')
  // A part can be cut from a stored body, but not from what a transform made of one.
  const found = mode === 'reload' || (isPartial && payload.make) ? undefined : openStored(entry, question)
  const stored = found && entry
  if (stored && isHit(cx, stored.policy, call))
    return { ...found, outcome: { kind: 'entry', entry: stored, cacheStatus: 'hit' } }

  const asked = directivesOf(headers)
  if (mode === 'only-if-cached' || (asked.onlyIfCached && payload.make)) throw new NotCachedError(call.url)
  if (asked.onlyIfCached)
    return { outcome: { kind: 'response', response: new Response(null, { status: 504 }) } }
  // Neither gives a whole body to store.
  if (isPartial) {
    const boarded = await board(launch(cx, { ...question, stored }), call)
    if (stored && contradicts(boarded.outcome, stored)) await cx.shelf.forget(place)
    return boarded
  }

  const options = cx.optionsFor(call)
  const policy = stored && withLifetime(stored.policy, call.lifetime)
  const verdict = policy?.beforeRequest(call, options)
  const errand = { ...question, place, stored, validators: verdict?.state === 'stale' ? verdict.headers : {} }
  const { flight } = gate
  const isOpen = flight && flight !== bygone && flight.isCurrent && !flight.isSuspect
  if (stored && mode === 'default' && policy!.allowsStale('revalidating', call, options)) {
    if (!isOpen) refreshInBackground(cx, errand, gate)
    return { ...found, outcome: { kind: 'entry', entry: stored, cacheStatus: 'stale' } }
  }
  if (isOpen && rider.mayJoin(flight)) {
    const boarded = await rider.join(flight)
    return boarded && { ...boarded, isShared: true }
  }
  // A refresh that is forced must not be overwritten by the answer to an earlier request.
  if (mode === 'reload') await cx.flights.outdate(slot)
  return board(launch(cx, errand, gate), call)
}

export async function exchange<T>(cx: Context, call: Call, payload: Payload<T>): Promise<Exchanged<T>> {
  const question = { call, payload, slot: slotOf(call, payload.name, cx.optionsFor(call)) }
  const { mode, headers, redirect } = call
  const { noStore, onlyIfCached } = directivesOf(headers)
  if (mode === 'no-store' || (noStore && !onlyIfCached && mode !== 'only-if-cached'))
    return board(launch(cx, question), call)
  const rider = new Rider(cx, call)
  for (;;) {
    // Callers meet where they would read the same entry, and open it alike.
    const name = [question.slot, payload.fingerprint, redirect, rider.variant].join()
    const exchanged = await cx.flights.atGate(name, (gate) => consult(cx, question, gate, rider))
    if (exchanged) return exchanged
  }
}
