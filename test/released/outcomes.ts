import { createHash } from 'node:crypto'
import { access, fingerprint, fromBytes, toBytes, ZeriveError } from 'zerive'
import { INPUTS, VALUES, type Sample } from './samples.js'

const digest = (data: string | Uint8Array) => createHash('sha256').update(data).digest('hex').slice(0, 32)

/** Messages may change, and the rest of an error may not. */
function attempt(action: () => string): string {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof ZeriveError)) throw error
    const { name, code, path, offset } = error as ZeriveError & { path?: string; offset?: number }
    return [name, code, path?.slice(0, 80), offset].join(' ').trim()
  }
}

function written([type, make]: Sample): string {
  return attempt(() => {
    const bytes = toBytes(type, make())
    return bytes.length > 1024
      ? `${bytes.length} bytes, ${digest(bytes)}`
      : Buffer.from(bytes).toString('base64')
  })
}

/** The least `maxDepth` that writing takes. */
function depth([type, make]: Sample): number {
  let maxDepth = 0
  while (attempt(() => (toBytes(type, make(), { maxDepth }), '')).includes('TOO_DEEP')) maxDepth++
  return maxDepth
}

/** What the readers say to each byte in turn being damaged. */
function damaged([type, make]: Sample): string {
  const bytes = toBytes(type, make())
  const all = Array.from(bytes).flatMap((byte, at) =>
    [access, fromBytes].map((read) => attempt(() => (read(type, bytes.with(at, byte ^ 0x84)), ''))),
  )
  // The release did not look at the places of keys.
  const verdicts = all.map((verdict) => (verdict.includes('MISPLACED_KEY') ? '' : verdict))
  return `${verdicts.filter(Boolean).length} refused, ${digest(verdicts.join())}`
}

export const NAMES = Object.keys({ ...VALUES, ...INPUTS })

/** What a sample gives, in the form that fixtures/recorded.json keeps. */
export function outcomeOf(name: string): object {
  const sample = VALUES[name] ?? INPUTS[name]!
  const outcome = { fingerprint: fingerprint(sample[0]), written: written(sample) }
  if (name in INPUTS || name.includes('large')) return outcome
  return { ...outcome, depth: depth(sample), damaged: damaged(sample) }
}
