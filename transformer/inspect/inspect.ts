import { access, fromBytes } from '../../packages/core/api/access.js'
import { ValidationError } from '../../packages/core/base/errors.js'
import { fingerprintOf, type Type } from '../../packages/schema/index.js'
import type { Span } from './byte-map.js'
import { envelopeOf, type Damage, type Envelope } from './envelope.js'
import { otherFormatOf } from './formats/index.js'
import { jsonLines } from './json.js'
import { load } from './load.js'
import { forPrinting, forValidating } from './strip.js'
import { spansOf } from './walk.js'

export interface InspectOptions {
  /** Takes the file for a bare archive, though it begins as an envelope does. */
  readonly bare?: boolean
  readonly maxDepth?: number
}

export interface Inspection {
  readonly envelope?: Envelope
  readonly damage?: Damage
  /** What explains the damage, or is amiss in spite of there being none: another format, hasher or order. */
  hint(): string | undefined
  /** The lines of the value's JSON. It throws for damaged data. */
  json(): Iterable<string>
  /** Each byte of the file is in exactly one, whether it is damaged or not. */
  spans(): Span[]
}

export type Inspector = (file: Uint8Array, options?: InspectOptions) => Inspection

export async function createInspector(type: Type, name: string): Promise<Inspector> {
  const [stored, shown] = [forValidating(type), forPrinting(type)]
  const [judge, reader] = await Promise.all([load(stored, name), load(shown, name)])
  const fingerprint = fingerprintOf(type)

  return (file, { bare, maxDepth } = {}) => {
    const envelope = bare ? undefined : envelopeOf(file, name, fingerprint)
    const base = envelope?.end ?? 0
    const archive = file.subarray(base)

    function damageOf(): Damage | undefined {
      const error = refusalOf(() => fromBytes(judge, archive, { maxDepth }))
      if (!error) return undefined
      const offset = base + error.offset
      const remark = base > 0 ? ` (counted from the archive's start; byte ${offset} of the file)` : ''
      return { code: error.code, offset, message: error.message + remark }
    }

    function spans(): Span[] {
      if (!envelope?.damage) return [...(envelope?.spans ?? []), ...spansOf(stored, name, archive, base)]
      // The envelope has shown that the type or the root's place is wrong, so a map would only mislead.
      const rest = { start: base, end: file.length, path: '', note: 'not read' }
      return archive.length > 0 ? [...envelope.spans, rest] : [...envelope.spans]
    }

    const damage = envelope?.damage ?? damageOf()

    function misplacedKey(): string | undefined {
      const error = refusalOf(() => access(judge, archive, { maxDepth }))
      return error && `access would refuse the data. ${error.message}`
    }

    // Only Zerive writes envelopes.
    const hint = (): string | undefined =>
      (envelope ? undefined : otherFormatOf(stored, archive, damage?.offset)) ??
      (damage ? undefined : misplacedKey())

    return {
      envelope,
      damage,
      hint,
      json: () => jsonLines(shown, fromBytes(reader, archive, { maxDepth }), name),
      spans,
    }
  }
}

function refusalOf(read: () => unknown): ValidationError | undefined {
  try {
    read()
    return undefined
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error
    return error
  }
}
