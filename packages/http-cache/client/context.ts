import type { PolicyOptions } from '../policy/messages.js'
import type { Call } from './call.js'
import type { Flights } from './flights.js'
import type { Shelf } from './shelf.js'

/** What the parts of one client share. */
export interface Context {
  readonly shelf: Shelf
  readonly flights: Flights
  readonly maxBodyBytes: number
  readonly fetch: (input: string | Request, init?: RequestInit) => Promise<Response>
  /** With the present time. */
  optionsFor(call: Call): PolicyOptions & { readonly now: number }
  report(code: 'REFRESH_FAILED', cause: unknown): void
}

/** What is stored of a response. */
export interface Payload<T> {
  /** Entries of one URL with different names do not replace each other. */
  readonly name: string
  readonly fingerprint: string
  /** Throws a `ValidationError` for bytes that are no such payload. */
  open(bytes: Uint8Array): T
  /** Without this, the payload is the body. */
  make?(response: Response): Promise<Uint8Array>
}

/** In place of a fingerprint: a redirect that was followed, and whose body was not read. */
export const REDIRECT = 'redirect'

export const BODY: Payload<Uint8Array> = { name: '', fingerprint: 'body', open: (bytes) => bytes }
