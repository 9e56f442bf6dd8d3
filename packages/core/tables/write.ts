// Lays out a table, whose entries generated code then writes in the order of its buckets, as rkyv does. The notes of
// a table are its buckets and its control bytes, followed by the index of each bucket's key.
import { INLINE_STRING_SIZE, NULL_POINTER } from '../../schema/format.js'
import { within } from '../base/fault.js'
import { blameKey, stepOf } from '../collections/columns.js'
import { hashString, hashText } from '../collections/hash.js'
import { duplicate } from '../collections/storage.js'
import { copyNotes, notePointer, open, placePointer, release, type Note, type Place } from '../state/notes.js'
import { advance, destination, out, WINDOW_DATA } from '../state/output.js'
import { isOutOfLine, packLength, unpackLength } from '../text/repr.js'
import { reject } from '../write/scalars.js'
import { appendText, MAX_LOOPED, noteString, takeInline } from '../write/string.js'
import {
  controlByte,
  controlCount,
  EMPTY,
  ENTRIES_AT,
  firstProbe,
  GROUP,
  hashKey,
  INDEX_SIZE,
  probeLimit,
  probeMask,
} from './format.js'
import { planFor, record, replay } from './plans.js'

/** The code for keys that are not plain strings. */
export interface KeyCode {
  readonly size: number
  readonly note: Note
  readonly hash: (key: unknown) => void
  readonly equals: (a: unknown, b: unknown) => boolean
}

export const capacityFor = (count: number): number => count + Math.max(Math.floor(count / 7), 1)

/** From the control bytes, whose number is one less than a multiple of four. */
const indicesAt = (capacity: number): number => controlCount(capacity) + 1

const notesSize = (capacity: number, size: number): number => capacity * (size + 4) + indicesAt(capacity)

/** The index of the key in a bucket, or -1. */
export function indexAt(notes: DataView, controls: number, capacity: number, bucket: number): number {
  return notes.getUint8(controls + bucket) === EMPTY
    ? -1
    : notes.getInt32(controls + indicesAt(capacity) + 4 * bucket, true)
}

/** Gives the key that was hashed last a bucket. */
function insert(
  notes: DataView,
  controls: number,
  capacity: number,
  keys: readonly unknown[],
  index: number,
  code: KeyCode | undefined,
): number {
  const control = controlByte()
  const indices = controls + indicesAt(capacity)
  const limit = probeLimit(capacity)
  let position = firstProbe(capacity)
  for (let stride = GROUP; ; position = (position + stride) & probeMask(capacity), stride += GROUP) {
    for (let i = position; position < limit && i < position + GROUP; i++) {
      const byte = notes.getUint8(controls + i)
      if (byte !== EMPTY && byte !== control) continue
      const bucket = i < capacity ? i : i % capacity
      if (byte === EMPTY) {
        notes.setUint8(controls + bucket, control)
        // The mirror image is dropped where it does not fit.
        if (capacity + bucket < controlCount(capacity)) notes.setUint8(controls + capacity + bucket, control)
        notes.setInt32(indices + 4 * bucket, index, true)
        return bucket
      }
      const other = keys[notes.getInt32(indices + 4 * bucket, true)]
      if (code ? code.equals(other, keys[index]) : other === keys[index]) throw duplicate(keys[index])
    }
  }
}

function openControls(capacity: number, size: number): number {
  const controls = open(notesSize(capacity, size)) + capacity * size
  const { data } = out
  for (let i = 0, count = controlCount(capacity); i < count; i += 4) data.setInt32(controls + i, -1, true)
  return controls
}

/** Begins a table that has keys. Gives the position of its control bytes in `out.data`. */
export function openTable(keys: readonly unknown[], capacity: number, size: number, code: KeyCode): number {
  const controls = openControls(capacity, size)
  const notes = out.data
  try {
    for (let index = 0; index < keys.length; index++) {
      hashKey(code.hash, keys[index])
      insert(notes, controls, capacity, keys, index, code)
    }
  } catch (error) {
    throw blameKey(error, keys, code)
  }
  out.data = notes
  return controls
}

/** Moves the last `size` bytes of the window to the stack of key text, where zeros fill up their last word. */
function keepText(size: number): number {
  const top = out.keyTop
  const start = (out.at -= size)
  if (top + size + 4 > out.keyText.byteLength) {
    const grown = new Uint8Array(2 * top + 1024)
    grown.set(new Uint8Array(out.keyText.buffer, 0, top))
    out.keyText = new DataView(grown.buffer)
  }
  const { keyText } = out
  let i = 0
  for (; i < size; i += 4) {
    keyText.setInt32(top + i, WINDOW_DATA.getInt32(start + i, true), true)
    WINDOW_DATA.setInt32(start + i, 0, true)
  }
  out.keyTop = top + i
  return top
}

/**
 * The same for keys that are strings. Each is encoded once: into its note if it is short, and otherwise to the stack of
 * key text, where it waits for `noteKey`.
 */
export function openTextTable(keys: readonly unknown[], capacity: number, size: number): number {
  const plan = planFor(keys, size)
  if (plan?.words) {
    const controls = open(notesSize(capacity, size)) + capacity * size
    replay(plan.words, out.data, controls)
    return controls
  }
  const controls = insertTexts(keys, capacity, size)
  if (plan) record(plan, out.data, controls, capacity, notesSize(capacity, 0))
  return controls
}

function insertTexts(keys: readonly unknown[], capacity: number, size: number): number {
  const controls = openControls(capacity, size)
  const notes = out.data
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]
    // The size of a key that is left for later is zero.
    let textSize = 0
    try {
      if (typeof key !== 'string') reject(key, 'a string')
      if (key.length > MAX_LOOPED) hashKey(hashString as KeyCode['hash'], key)
      else {
        textSize = appendText(key)
        hashText(WINDOW_DATA, out.at - textSize, textSize)
      }
    } catch (error) {
      throw within(error, stepOf(key))
    }
    const at = controls - (insert(notes, controls, capacity, keys, index, undefined) + 1) * size
    if (textSize <= INLINE_STRING_SIZE && key.length <= MAX_LOOPED) takeInline(notes, at, textSize)
    else {
      notes.setInt32(at, packLength(textSize), true)
      notes.setInt32(at + 4, keepText(textSize), true)
    }
  }
  return controls
}

/** Finishes the note that `openTextTable` began. */
export function noteKey(notes: DataView, at: number, key: unknown): void {
  const low = notes.getInt32(at, true)
  if (!isOutOfLine(low)) return
  const size = unpackLength(low)
  if (size === 0) return noteString(notes, at, key)
  const from = notes.getInt32(at + 4, true)
  const start = advance(size, 1)
  const { keyText } = out
  for (let i = 0; i < size; i += 4) WINDOW_DATA.setInt32(start + i, keyText.getInt32(from + i, true), true)
  notes.setInt32(at + 4, out.base + start, true)
}

export function noteEmptyTable(header: DataView, at: number): void {
  header.setInt32(at, NULL_POINTER, true)
  header.setFloat64(at + 4, 0, true)
}

/** Appends a table of `count` entries, and notes its header. */
export function closeTable(
  header: DataView,
  at: number,
  notes: DataView,
  controls: number,
  count: number,
  size: number,
  align: number,
  place: Place,
): void {
  const capacity = capacityFor(count)
  const start = controls - capacity * size
  out.depthLeft++
  release(notes, start, notesSize(capacity, size))
  const shift = destination(notes, start, capacity * size + controlCount(capacity), align) - start
  const { data } = out
  for (let bucket = 0, from = controls - size; bucket < capacity; bucket++, from -= size)
    if (notes.getUint8(controls + bucket) !== EMPTY) place(notes, from, data, from + shift)
  copyNotes(notes, controls, data, controls + shift, controlCount(capacity))
  notePointer(header, at, out.origin + controls + shift)
  header.setUint32(at + 4, count, true)
  header.setUint32(at + 8, capacity, true)
}

const placeIndex: Place = (notes, from, data, at) => data.setInt32(at, notes.getInt32(from, true), true)

/** Writes the table of an `IndexMap`, and notes its header. The entries are the caller's to write. */
export function noteIndices(header: DataView, at: number, keys: readonly unknown[], code: KeyCode): void {
  if (keys.length === 0) return noteEmptyTable(header, at)
  const capacity = capacityFor(keys.length)
  const controls = openTable(keys, capacity, INDEX_SIZE, code)
  const notes = out.data
  for (let bucket = 0; bucket < capacity; bucket++) {
    const index = indexAt(notes, controls, capacity, bucket)
    if (index >= 0) notes.setInt32(controls - (bucket + 1) * INDEX_SIZE, index, true)
  }
  closeTable(header, at, notes, controls, keys.length, INDEX_SIZE, INDEX_SIZE, placeIndex)
}

export const placeTable: Place = (notes, from, data, at) => {
  placePointer(notes, from, data, at)
  data.setInt32(at + 4, notes.getInt32(from + 4, true), true)
  data.setInt32(at + 8, notes.getInt32(from + 8, true), true)
}

export const placeIndexed: Place = (notes, from, data, at) => {
  placeTable(notes, from, data, at)
  placePointer(notes, from + ENTRIES_AT, data, at + ENTRIES_AT)
}
