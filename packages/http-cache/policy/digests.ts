// A policy keeps nothing of its request but hashes, since any header and any URL may hold a secret.
import { createHash } from 'node:crypto'
import { membersOf } from './cache-control.js'
import { headersOf, type PolicyOptions, type RequestLike } from './messages.js'

const CREDENTIAL_HEADERS = [
  'authorization',
  'proxy-authorization',
  'cookie',
  'x-api-key',
  'api-key',
  'x-auth-token',
  'private-token',
]

/** In lower case. */
export function credentialNames({ credentialHeaders = [] }: PolicyOptions): string[] {
  return [...CREDENTIAL_HEADERS, ...credentialHeaders.map((name) => name.toLowerCase())]
}

/** 128 bits, in hex. */
export function digestOf(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32)
}

export function withoutFragment(url: string): string {
  return new URL(url).href.replace(/#.*/s, '')
}

export function resourceDigest(url: string, key: string | undefined): string {
  return digestOf(key ?? withoutFragment(url))
}

/** What is asked for, and by whom. The URL salts the credentials. */
export function requestDigest(request: RequestLike, options: PolicyOptions): string {
  const headers = headersOf(request)
  const names = new Set(credentialNames(options))
  const credentials = [...headers].filter(([name]) => names.has(name))
  return digestOf(resourceDigest(request.url, options.key), credentials)
}

function normalized(name: string, value: string | undefined): string[] | null {
  if (value === undefined) return null
  return membersOf(/^accept-(charset|encoding|language)$/.test(name) ? value.toLowerCase() : value)
}

/** The values of the headers that a response varies on. */
export function variantDigest(request: RequestLike, names: Iterable<string>, salt: string): string {
  // Unlike `Headers.get`, a map does not throw for a name that no header can have.
  const headers = new Map(headersOf(request))
  return digestOf(
    salt,
    Array.from(names, (name) => [name, normalized(name, headers.get(name))]),
  )
}
