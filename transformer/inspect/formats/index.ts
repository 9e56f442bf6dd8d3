// Names the format of bytes that rkyv wrote with other features, or in another version.
import type { Type } from '../../../packages/schema/index.js'
import { DEFAULT_FORMAT, featuresOf, OTHER_FORMATS, showFormat, type Format } from './format.js'
import { Geometry } from './geometry.js'
import { tryFormat, type Evidence } from './trial.js'

/** The widest value, and so the most padding that an archive can end with. */
const WIDEST = 16
/** How many bytes the search for a repair may go through in all. */
const REPAIR_BUDGET = 1 << 22

const ADVICE = 'Zerive reads only what rkyv 0.8 writes with its default features.'

/** What small mishaps could have made the file from: a lost end, an overwritten word, or one changed byte. */
function* repairsOf(bytes: Uint8Array, fault: number): Generator<Uint8Array> {
  const near = Array.from({ length: WIDEST }, (_, i) => fault - WIDEST / 2 + i).filter(
    (at) => at >= 0 && at < bytes.length,
  )
  for (const filling of [0, 0xff]) {
    for (let lost = 1; lost < WIDEST; lost++) yield Buffer.concat([bytes, Buffer.alloc(lost, filling)])
    for (const at of near)
      for (const size of [2, 4, 8]) yield Uint8Array.from(bytes).fill(filling, at, at + size)
  }
  for (let byte = 0; byte < 256; byte++)
    for (const at of near) yield Uint8Array.from(bytes).fill(byte, at, at + 1)
}

function isRepairable(geometry: Geometry, type: Type, bytes: Uint8Array, fault: number): boolean {
  let budget = REPAIR_BUDGET
  for (const repaired of repairsOf(bytes, fault)) {
    if (tryFormat(geometry, type, repaired)) return true
    if ((budget -= repaired.length) < 0) break
  }
  return false
}

const distanceOf = (format: Format): number => featuresOf(format).length + (format.version === '0.7' ? 1 : 0)

/**
 * A sentence about the format that `bytes` are in, if it is another than ours. `fault` is where the validator refused
 * them. It may have accepted them, since a short string of 0.7 is a valid one of 0.8, and it passes over unused bytes.
 */
export function otherFormatOf(type: Type, bytes: Uint8Array, fault: number | undefined): string | undefined {
  const ours = new Geometry(DEFAULT_FORMAT)
  const own = tryFormat(ours, type, bytes)
  // Where our format fits every byte too, only strings can speak against it.
  if (own && (own.strings === 0 || own.fullStrings < own.strings)) return undefined
  const isTelling = ({ pointers, texts, chars }: Evidence): boolean =>
    (own ? texts : pointers + texts + chars) > 0
  const fitting = OTHER_FORMATS.flatMap((format) => {
    const evidence = (!own || format.version === '0.7') && tryFormat(new Geometry(format), type, bytes)
    return evidence && isTelling(evidence) ? { format, evidence } : []
  })
  // A feature that changes none of these bytes is not worth naming.
  const least = Math.min(...fitting.map(({ format }) => distanceOf(format)))
  const simplest = fitting.filter(({ format }) => distanceOf(format) === least)
  if (simplest.length === 0) return undefined

  const names = simplest.map(({ format }) => showFormat(format)).join(', or by ')
  // No one mishap turns two strings into those of 0.7.
  const isBeyondDoubt = simplest.some(
    ({ format, evidence }) => format.version === '0.7' && evidence.texts > 1,
  )
  if (!own && !isBeyondDoubt && isRepairable(ours, type, bytes, fault ?? bytes.length)) {
    // One bit tells a long string of 0.7 from ours. That cause is too common to pass over.
    const isOldText = simplest.some(
      ({ format, evidence }) => distanceOf(format) === 1 && format.version === '0.7' && evidence.texts > 0,
    )
    return isOldText ? `Unless it is damaged, the data was written by ${names}. ${ADVICE}` : undefined
  }
  return `The data was probably written by ${names}: every byte fits that format. ${ADVICE}`
}
