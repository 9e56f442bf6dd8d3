// Tries a few keys of a valid table against their control bytes, which hold seven bits of the writer's hash.
import { INLINE_STRING_SIZE } from '../../schema/format.js'
import { hashText } from '../collections/hash.js'
import { misplaced, Samples } from '../collections/samples.js'
import type { Reader } from '../state/reader.js'
import { inlineEnd, isOutOfLine, unpackLength } from '../text/repr.js'
import { controlByte, EMPTY, ENTRIES_AT, hashKey, INDEX_SIZE } from './format.js'

export interface SampledTable {
  /** Of one entry. */
  readonly size: number
  readonly indexed?: boolean
  readonly view: (bytes: Uint8Array, at: number) => unknown
  /** A string has none: it is hashed where it lies. */
  readonly hash?: (key: unknown) => void
}

function hashStoredText({ bytes, data }: Reader, at: number): void {
  const low = data.getInt32(at, true)
  if (isOutOfLine(low))
    hashText(data, at + data.getInt32(at + INLINE_STRING_SIZE / 2, true), unpackLength(low))
  else hashText(data, at, inlineEnd(bytes, at) - at)
}

export function tableSampler({
  size,
  indexed,
  view,
  hash,
}: SampledTable): (reader: Reader, at: number) => void {
  const samples = new Samples()

  function sample(reader: Reader, at: number): void {
    const { bytes, data, source } = reader
    const controls = at + data.getInt32(at, true)
    const capacity = data.getUint32(at + 8, true)
    for (let i = 0; i < capacity && samples.left > 0; i++) {
      if (bytes[controls + i] === EMPTY) continue
      samples.left--
      const keyAt = indexed
        ? at +
          ENTRIES_AT +
          data.getInt32(at + ENTRIES_AT, true) +
          size * data.getUint32(controls - (i + 1) * INDEX_SIZE, true)
        : controls - (i + 1) * size
      if (hash) hashKey(hash, view(source, keyAt))
      else hashStoredText(reader, keyAt)
      if (controlByte() === bytes[controls + i]) continue
      throw misplaced(
        view(source, keyAt),
        keyAt,
        'does not have the hash that the table holds for it',
        'has its own hasher or Hash for the keys, declare CustomHash<…>',
      )
    }
  }

  return (reader, at) => {
    if (samples.areWanted(reader)) sample(reader, at)
  }
}
