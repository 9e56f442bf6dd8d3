import { createHash } from 'node:crypto'

const STRONGEST_FIRST = ['sha512', 'sha384', 'sha256']

/** Subresource Integrity: any digest of the strongest algorithm that is named will do. */
export function hasIntegrity(body: Uint8Array, metadata: string): boolean {
  const tokens = metadata.split(/\s+/)
  for (const algorithm of STRONGEST_FIRST) {
    const named = tokens.filter((token) => token.toLowerCase().startsWith(`${algorithm}-`))
    if (named.length === 0) continue
    const digest = createHash(algorithm).update(body).digest()
    return named.some((token) =>
      digest.equals(Buffer.from(token.slice(algorithm.length + 1).replace(/\?.*/, ''), 'base64')),
    )
  }
  return true
}
