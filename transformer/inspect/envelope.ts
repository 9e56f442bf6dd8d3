import {
  FINGERPRINT_AT,
  HEADER_SIZE,
  MAGIC,
  ORIGIN_AT,
  SIZE_AT,
  VERSION_AT,
} from '../../packages/schema/envelope.js'
import type { Span } from './byte-map.js'

/** What is wrong with a file, and at which of its bytes. */
export interface Damage {
  readonly code: string
  readonly offset: number
  readonly message: string
}

export interface Envelope {
  readonly version: number
  readonly fingerprint: string
  readonly spans: readonly Span[]
  /** Where the archive begins. */
  readonly end: number
  readonly damage?: Damage
}

/** The envelope that `evolve` wrote, if the file begins with one. `expected` is the fingerprint of `name`. */
export function envelopeOf(file: Uint8Array, name: string, expected: string): Envelope | undefined {
  const header = new DataView(Uint8Array.from({ length: HEADER_SIZE }, (_, i) => file[i] ?? 0).buffer)
  const magic = header.getUint32(0)
  if (magic >>> 8 !== MAGIC >>> 8 || magic < MAGIC) return undefined
  const hex = (at: number): string => header.getBigUint64(at).toString(16).padStart(16, '0')
  const version = header.getUint32(VERSION_AT, true)
  const fingerprint = hex(FINGERPRINT_AT)
  const size = header.getBigUint64(SIZE_AT, true)
  const end = Math.min(HEADER_SIZE, file.length)

  const fields = [
    [0, `magic, and envelope format ${magic & 0xff}`],
    [VERSION_AT, `version ${version}`],
    [FINGERPRINT_AT, `fingerprint ${fingerprint}`],
    [ORIGIN_AT, `fingerprint of version 1: ${hex(ORIGIN_AT)}`],
    [SIZE_AT, `archive of ${size} bytes`],
  ] as const
  const spans = fields
    .map(([start, note], i) => ({
      start,
      end: Math.min(fields[i + 1]?.[0] ?? end, end),
      path: '(envelope)',
      note,
    }))
    .filter((span) => span.start < span.end)

  function damageOf(): Damage | undefined {
    if (magic > MAGIC)
      return {
        code: 'NEWER_VERSION',
        offset: 3,
        message: 'The data is in an envelope of a newer release of Zerive.',
      }
    if (size !== BigInt(file.length - HEADER_SIZE)) {
      const message = `The data is cut short or damaged: it has ${file.length} bytes, and its envelope says ${size + BigInt(HEADER_SIZE)}.`
      return { code: 'OUT_OF_BOUNDS', offset: SIZE_AT, message }
    }
    if (fingerprint === expected) return undefined
    const message = `The data is not a ${name}: it is version ${version} with fingerprint ${fingerprint}, and ${name} has ${expected}.`
    return { code: 'FOREIGN_DATA', offset: FINGERPRINT_AT, message }
  }
  return { version, fingerprint, spans, end, damage: damageOf() }
}
