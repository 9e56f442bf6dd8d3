// rkyv writes what a value points to before the value itself, so a block (the root, a box's target, an array's
// elements) takes two passes. The first reads and checks each value once, writes its targets, and leaves notes:
// rkyv's resolvers. The second appends the block from those notes, and runs none of the user's code.
//
// A note has the offset that its bytes will have. Nothing is zeroed: the second pass reads only what the first
// wrote. A pointer's note is the complement of its target's position, which no null pointer can be taken for.
import { allocateZeros, checkDepth, createStack, destination, out, ROOM } from './output.js'

/** The first pass over a value. For a type without pointers, notes that are written to zeros are its bytes. */
export type Note<T = unknown> = (notes: DataView, at: number, value: T) => void

/** The second pass, into zeros or onto the notes themselves. */
export type Place = (notes: DataView, from: number, data: DataView, at: number) => void

function reserveElsewhere(size: number): number {
  if (size > ROOM) return allocateZeros(size)
  const { stacks } = out
  out.data = out.stack = stacks[stacks.indexOf(out.stack) + 1] ??= createStack()
  out.top = (size + 3) & ~3
  return 0
}

/** Room for notes, as a position in `out.data`. */
export function reserve(size: number): number {
  const { top } = out
  if (top + size > ROOM) return reserveElsewhere(size)
  out.top = (top + size + 3) & ~3
  out.data = out.stack
  return top
}

/** Gives up the room that `reserve` gave for `size`, and all that it gave later. */
export function release(notes: DataView, start: number, size: number): void {
  if (size > ROOM) return
  out.stack = notes
  out.top = start
}

/** Begins a block, and gives the position of its notes in `out.data`. */
export function open(size: number): number {
  checkDepth()
  out.depthLeft--
  return reserve(size)
}

/** Appends `count` values from their notes, and gives their position in the archive. */
export function placeRun(
  notes: DataView,
  start: number,
  count: number,
  size: number,
  align: number,
  place: Place,
): number {
  const total = count * size
  const at = destination(notes, start, total, align)
  const { data } = out
  for (let i = 0; i < total; i += size) place(notes, start + i, data, at + i)
  return out.origin + at
}

/** Ends a block, and gives its position in the archive. */
export function close(
  notes: DataView,
  start: number,
  count: number,
  size: number,
  align: number,
  place: Place,
): number {
  out.depthLeft++
  release(notes, start, count * size)
  return placeRun(notes, start, count, size, align, place)
}

export function notePointer(notes: DataView, at: number, target: number): void {
  notes.setInt32(at, ~target, true)
}

export function noteSlice(notes: DataView, at: number, target: number, count: number): void {
  notes.setInt32(at, ~target, true)
  notes.setUint32(at + 4, count, true)
}

/** A null pointer is its own note. */
export const placePointer: Place = (notes, from, data, at) => {
  const note = notes.getInt32(from, true)
  const mask = note >> 31
  data.setInt32(at, ((note ^ mask) - ((out.origin + at) & mask)) | 0, true)
}

export const placeSlice: Place = (notes, from, data, at) => {
  placePointer(notes, from, data, at)
  data.setInt32(at + 4, notes.getInt32(from + 4, true), true)
}

export function copyNotes(notes: DataView, from: number, data: DataView, at: number, size: number): void {
  let i = 0
  for (; i + 4 <= size; i += 4) data.setInt32(at + i, notes.getInt32(from + i, true), true)
  for (; i < size; i++) data.setUint8(at + i, notes.getUint8(from + i))
}
