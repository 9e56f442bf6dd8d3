// A header that repeats the request's query is stored encrypted, with the parameters that it repeats as the key.
// Leaving it out would break a stored redirect, and would end a list of pages early with no sign.
import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto'
import { digestOf } from '../policy/digests.js'
import { echoedNames } from '../policy/echoes.js'
import { createEntry, policyOf, type Entry } from './entry.js'

/** Begins the entry's fingerprint, so that a reader which cannot unseal it has a miss, and each such header's name. */
const SEALED = ':'

const CIPHER = 'aes-256-gcm'
const NONCE_BYTES = 12
const TAG_BYTES = 16

/** A parameter that has no value may itself be the token, so even names are stored as hashes. */
const labelOf = (name: string): string => digestOf(name).slice(0, 8)

function keyOf(query: URLSearchParams, labels: readonly string[]): Buffer {
  const parameters = [...query].filter(([name]) => labels.includes(labelOf(name)))
  return createHash('sha256').update(JSON.stringify(parameters.sort())).digest()
}

function encrypt(key: Buffer, bytes: Uint8Array): Buffer {
  const nonce = randomBytes(NONCE_BYTES)
  const cipher = createCipheriv(CIPHER, key, nonce)
  return Buffer.concat([nonce, cipher.update(bytes), cipher.final(), cipher.getAuthTag()])
}

/** Gives nothing for the wrong key. */
function decrypt(key: Buffer, bytes: Uint8Array): Buffer | undefined {
  try {
    const cipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES))
    cipher.setAuthTag(bytes.subarray(-TAG_BYTES))
    return Buffer.concat([cipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), cipher.final()])
  } catch {
    return undefined
  }
}

/** The body of a redirect usually repeats its `Location`, and is sealed with it. */
const coversBody = (name: string, status: number): boolean =>
  name === 'location' && status >= 300 && status < 400

/** The bytes to store for the response to `url`. */
export function seal(entry: Entry, url: string): Uint8Array {
  if (!url.includes('?')) return entry.bytes
  const query = new URL(url).searchParams
  const { status, fingerprint } = entry.policy
  let { payload } = entry
  const headers = Array.from(entry.policy.headers, ([name, value]): [string, string] => {
    const labels = echoedNames(query, [name, value]).map(labelOf)
    if (labels.length === 0) return [name, value]
    const key = keyOf(query, labels)
    if (coversBody(name, status)) payload = encrypt(key, payload)
    return [SEALED + name, [encrypt(key, Buffer.from(value)).toString('base64'), ...labels].join()]
  })
  if (!headers.some(([name]) => name.startsWith(SEALED))) return entry.bytes
  const policy = Object.assign(policyOf(entry), { headers, etag: null })
  return createEntry([payload], policy, SEALED + fingerprint).bytes
}

/**
 * Under a chosen key, `url` may have other parameters than the one that was stored. It does not get the headers
 * that repeat those, and a redirect is then no answer at all.
 */
export function unseal(entry: Entry, url: string): Entry | undefined {
  if (!entry.policy.fingerprint.startsWith(SEALED)) return entry
  const query = new URL(url).searchParams
  const policy = policyOf(entry)
  const headers: [string, string][] = []
  let { payload } = entry
  for (const [field, text] of policy.headers) {
    if (!field.startsWith(SEALED)) {
      headers.push([field, text])
      continue
    }
    const name = field.slice(SEALED.length)
    const [secret, ...labels] = text.split(',')
    const key = keyOf(query, labels)
    const value = decrypt(key, Buffer.from(secret!, 'base64'))
    if (value) headers.push([name, value.toString()])
    if (!coversBody(name, policy.status)) continue
    const body = decrypt(key, payload)
    if (!body) return undefined
    // A pooled buffer would show other data, and might not be aligned for an archive.
    payload = new Uint8Array(body)
  }
  const etag = new Map(headers).get('etag') || null
  const fingerprint = policy.fingerprint.slice(SEALED.length)
  return { payload, policy: Object.assign(policy, { headers, etag, fingerprint }), bytes: entry.bytes }
}
