import { within } from '../base/fault.js'
import { checkAttached, checkIntact } from '../codec/intact.js'
import { choices } from '../state/choices.js'
import { noteSlice, open, placeRun, release, reserve, type Note, type Place } from '../state/notes.js'
import {
  advance,
  appendLent,
  checkDepth,
  claim,
  countEmpty,
  out,
  ROOM,
  settle,
  WINDOW_BYTES,
} from '../state/output.js'
import { reject } from './scalars.js'

export const isArray = Array.isArray

/** Iterators that have been read. Writing one again would store nothing, and so lose data silently. */
const spent = /* @__PURE__ */ new WeakSet<object>()

export function markRead(items: object): void {
  if ('next' in items) spent.add(items)
}

/** For a list that is no array, which may be a view or a typed array. */
export function checkList(items: object): void {
  if (ArrayBuffer.isView(items)) checkAttached(items as Uint8Array)
  else checkIntact(items)
}

/** Strings are left out: one in place of an array is a mistake far more often than not. */
export function iterableOf(value: unknown, expected: string): Iterable<unknown> {
  if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) reject(value, expected)
  if (spent.has(value)) reject(value, 'an iterator that is not used up')
  markRead(value)
  if (!isArray(value)) {
    checkList(value)
    settle()
  }
  return value as Iterable<unknown>
}

/** Notes for some of an iterable's items. Their number is not known ahead, and notes cannot move. */
interface Batch {
  readonly notes: DataView
  readonly start: number
  readonly room: number
  count: number
}

const MAX_BATCH_SIZE = 1 << 20

/**
 * The first pass over a `Vec` that is not an array. It is consumed once, and no item is kept. An element without
 * pointers has no `place`.
 */
export function noteIterable(
  notes: DataView,
  at: number,
  value: unknown,
  size: number,
  align: number,
  note: Note,
  place?: Place,
): void {
  const items = iterableOf(value, 'an array or another iterable')
  const top = place ? open(0) : claim(0, align)
  const { data: stack, origin } = out
  const batches: Batch[] = []
  const isIterator = 'next' in items
  let count = 0
  try {
    for (const item of items) {
      if (size === 0) countEmpty(1)
      if (place) {
        let batch = batches.at(-1)
        if (!batch || batch.count === batch.room) {
          const room = Math.min(count + 4, Math.ceil(MAX_BATCH_SIZE / size))
          batches.push((batch = { start: reserve(room * size), notes: out.data, room, count: 0 }))
        }
        note(batch.notes, batch.start + batch.count++ * size, item)
        settle()
      } else {
        const start = claim(size, 1)
        note(out.data, start, item)
      }
      count++
      // A generator may yield the same object again, changed.
      if (isIterator) choices.fits = undefined
    }
  } catch (error) {
    throw within(error, count, value)
  }
  if (!place) return noteSlice(notes, at, origin + top, count)
  advance(0, align)
  noteSlice(notes, at, out.base + out.at, count)
  for (const batch of batches) placeRun(batch.notes, batch.start, batch.count, size, 1, place)
  release(stack, top, 0)
  out.depthLeft++
}

/** The items of a tuple or a fixed array. An endless iterable is cut short and refused. */
export function itemsOf(value: unknown, length: number): readonly unknown[] {
  const expected = `an array of ${length}`
  const items: unknown[] = []
  for (const item of iterableOf(value, expected)) if (items.push(item) > length) break
  if (items.length !== length) reject(Array.isArray(value) ? value : items, expected)
  return items
}

/** Copies the bytes of a typed array of the right kind, and returns false for any other value. */
export function noteTyped(notes: DataView, at: number, value: unknown, kind: string): boolean {
  // The tag also knows typed arrays from other realms, which `instanceof` does not.
  if (!ArrayBuffer.isView(value) || (value as Uint8Array)[Symbol.toStringTag] !== kind) return false
  const { byteLength, length, BYTES_PER_ELEMENT: width } = value as Uint8Array
  const bytesOf = (): Uint8Array => new Uint8Array(value.buffer, value.byteOffset, byteLength)
  checkDepth()
  if (byteLength >= ROOM) noteSlice(notes, at, appendLent(bytesOf(), width), length)
  else {
    const start = advance(byteLength, width)
    noteSlice(notes, at, out.base + start, length)
    if (byteLength > 0) WINDOW_BYTES.set(width === 1 ? (value as Uint8Array) : bytesOf(), start)
    else checkAttached(value as Uint8Array)
  }
  return true
}
