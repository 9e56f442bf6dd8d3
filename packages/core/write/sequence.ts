import { within } from '../base/fault.js'
import type { Write } from '../codec/codec.js'
import { choices } from '../state/choices.js'
import { HOME_SIZE } from '../state/output.js'
import type { Writer } from '../state/writer.js'
import { reject } from './scalars.js'

export const isArray = Array.isArray

export interface Element {
  readonly size: number
  readonly align: number
  readonly flat: boolean
  readonly write: Write
}

/** Iterators that have been read. Writing one again would store nothing, and so lose data silently. */
const spent = /* @__PURE__ */ new WeakSet<object>()

export function markRead(items: object): void {
  if ('next' in items) spent.add(items)
}

/** Strings are left out: one in place of an array is a mistake far more often than not. */
export function iterableOf(writer: Writer, value: unknown, expected: string): Iterable<unknown> {
  if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) reject(value, expected)
  if (spent.has(value)) reject(value, 'an iterator that is not used up')
  markRead(value)
  if (!isArray(value)) writer.settle()
  return value as Iterable<unknown>
}

/** Writes a `Vec` from an iterable that is not an array. It is consumed once, and no item is kept. */
export function writeIterable(
  writer: Writer,
  data: DataView,
  at: number,
  value: unknown,
  element: Element,
): void {
  const items = iterableOf(writer, value, 'an array or another iterable')
  const { size, align, flat, write } = element
  let position = 0
  if (flat) {
    const start = writer.reserve(0, align, false)
    position = writer.base + start
  } else writer.open(0)
  let count = 0
  try {
    for (const item of items) {
      if (size === 0) writer.countEmpty(1)
      if (flat) {
        const start = writer.reserve(size, 1, true)
        write(writer, writer.chunk.data, start, item)
      } else {
        write(writer, writer.extend(count * size, size), count * size, item)
        writer.settle()
      }
      count++
      // A generator may yield the same object again, changed.
      if ('next' in items) choices.fits = undefined
    }
  } catch (error) {
    throw within(error, count, value)
  }
  writer.slice(data, at, flat ? position : writer.close(count * size, align), count)
}

/** The items of a tuple or a fixed array. An endless iterable is cut short and refused. */
export function exactly(writer: Writer, value: unknown, length: number): readonly unknown[] {
  const expected = `an array of ${length}`
  const items: unknown[] = []
  for (const item of iterableOf(writer, value, expected)) if (items.push(item) > length) break
  if (items.length !== length) reject(Array.isArray(value) ? value : items, expected)
  return items
}

/** Copies the bytes of a typed array of the right kind, and returns false for any other value. */
export function writeTyped(
  writer: Writer,
  data: DataView,
  at: number,
  value: unknown,
  kind: string,
): boolean {
  // The tag also knows typed arrays from other realms, which `instanceof` does not.
  if (!ArrayBuffer.isView(value) || (value as Uint8Array)[Symbol.toStringTag] !== kind) return false
  const { byteLength, length, BYTES_PER_ELEMENT: width } = value as Uint8Array
  const large = byteLength >= HOME_SIZE
  const start = writer.reserve(large ? 0 : byteLength, width, false)
  writer.slice(data, at, writer.base + start, length)
  if (byteLength === 0) return true
  const bytes =
    width === 1 && !large ? (value as Uint8Array) : new Uint8Array(value.buffer, value.byteOffset, byteLength)
  if (large) writer.appendLent(bytes)
  else writer.chunk.bytes.set(bytes, start)
  return true
}
