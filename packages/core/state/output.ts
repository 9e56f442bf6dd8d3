// The archive being written. It is only ever appended to: through one window, whose address and length the engine
// builds into optimised code, and which is emptied into segments when it is full.
import { MAX_ARCHIVE_SIZE } from '../../schema/format.js'
import { Fault, tooDeep } from '../base/fault.js'
import { MAX_EMPTY_ELEMENTS } from '../base/options.js'
import { borrowChunk, createChunk, type Chunk } from './chunk.js'
import type { WrittenTarget } from './targets.js'

/** The size of the window. A block that is larger is a segment of its own. */
export const ROOM = 1 << 15

/** Bounds the room that the last chunk wastes. */
const MAX_CHUNK = 1 << 20

/** What has left the window. */
export interface Spill {
  readonly segments: Uint8Array[]
  /** Which of `segments` are the caller's own typed arrays. */
  readonly lent: number[]
  readonly borrowed: Chunk[]
  /** The chunk that is being filled, and its next free byte. */
  chunk?: Chunk
  used: number
}

export interface Output {
  /** Every byte of it from `at` on is zero, so padding and absent values are never written. */
  readonly window: Chunk
  at: number
  /** Where in the archive the window begins. */
  base: number
  /** The memory in which the last `open`, `claim` or `destination` gave a position. */
  data: DataView
  /** Turns a position in `data` into one in the archive, after `claim` or `destination`. */
  origin: number
  /** How many more blocks may lie inside one another. */
  depthLeft: number
  /** The stack of notes, in parts that never move, with the part in use and its next free byte. */
  stacks: DataView[]
  stack: DataView
  top: number
  /** The text of the keys of the tables so far, and its next free byte. */
  keyText: DataView
  keyTop: number
  /** See tables/plans.ts. */
  plans: unknown[] | undefined
  emptyElements: number
  shared: Map<unknown, WrittenTarget> | undefined
  spill: Spill | undefined
  busy: boolean
  /** The option of that name. */
  exact: boolean | undefined
}

export const createStack = (): DataView => new DataView(new ArrayBuffer(ROOM))

/** A class from another copy of this package may be a field of ours, so all copies write to one output. */
function sharedOutput(): Output {
  const key = Symbol.for('zerive.output.1')
  const known = (globalThis as { [key]?: Output })[key]
  if (known) return known
  const stack = createStack()
  const value: Output = {
    window: createChunk(ROOM),
    at: 0,
    base: 0,
    data: stack,
    origin: 0,
    depthLeft: 0,
    stacks: [stack],
    stack,
    top: 0,
    keyText: createChunk(0).data,
    keyTop: 0,
    plans: undefined,
    emptyElements: 0,
    shared: undefined,
    spill: undefined,
    busy: false,
    exact: false,
  }
  Reflect.defineProperty(globalThis, key, { value })
  return value
}

export const out = /* @__PURE__ */ sharedOutput()
export const WINDOW_BYTES = /* @__PURE__ */ (() => out.window.bytes)()
export const WINDOW_DATA = /* @__PURE__ */ (() => out.window.data)()

export function checkSize(size: number): void {
  if (size > MAX_ARCHIVE_SIZE) throw new Fault('TOO_LARGE', 'the archive would pass 2 GiB')
}

const spillOf = (): Spill => (out.spill ??= { segments: [], lent: [], borrowed: [], used: 0 })

/** Memory for the length of this archive, with whatever it held before. */
function allocate(size: number): [chunk: Chunk, start: number] {
  checkSize(size)
  const spill = spillOf()
  if (spill.chunk && spill.used + size <= spill.chunk.size) {
    const start = spill.used
    spill.used += (size + 7) & ~7
    return [spill.chunk, start]
  }
  const usual = Math.min(Math.max(out.base >>> 1, 4 * ROOM), MAX_CHUNK)
  const isOwn = size > usual / 2
  const chunk = borrowChunk(isOwn ? size : usual)
  spill.borrowed.push(chunk)
  if (!isOwn) [spill.chunk, spill.used] = [chunk, (size + 7) & ~7]
  return [chunk, 0]
}

/** Zeros for a block that is larger than the window. Gives their position in `out.data`. */
export function allocateZeros(size: number): number {
  const [{ bytes, data }, start] = allocate(size)
  bytes.fill(0, start, start + size)
  out.data = data
  return start
}

function addSegment(bytes: Uint8Array): void {
  spillOf().segments.push(bytes)
  checkSize((out.base += bytes.length))
}

export function flush(): void {
  const { at } = out
  if (at === 0) return
  const [{ bytes }, start] = allocate(at)
  bytes.set(WINDOW_BYTES.subarray(0, at), start)
  WINDOW_BYTES.fill(0, 0, at)
  out.at = 0
  addSegment(bytes.subarray(start, start + at))
}

/** Takes `size` bytes of the window, which has slack for the padding before them. */
export function advance(size: number, align: number): number {
  if (out.at + size > ROOM) flush()
  const at = out.at + (-(out.base + out.at) & (align - 1))
  out.at = at + size
  return at
}

/** Appends bytes without copying them, and gives their position. They are read when the archive is finished. */
export function append(bytes: Uint8Array, align: number): number {
  advance(0, align)
  flush()
  addSegment(bytes)
  return out.base - bytes.length
}

/** The same for bytes that belong to the caller. */
export function appendLent(bytes: Uint8Array, align: number): number {
  const position = append(bytes, align)
  out.spill!.lent.push(out.spill!.segments.length - 1)
  return position
}

/** Call before the user's code runs, a generator say, since it may change bytes that were lent. */
export function settle(): void {
  if (!out.spill) return
  const { lent, segments } = out.spill
  for (const index of lent.splice(0)) segments[index] = segments[index]!.slice()
}

/**
 * Appends a block of zeros, and gives its position in `out.data`. One that the window cannot hold stays where its
 * notes are, which `allocateZeros` gave.
 */
export function destination(notes: DataView, start: number, size: number, align: number): number {
  if (size > ROOM) {
    out.origin = append(new Uint8Array(notes.buffer, start, size), align) - start
    out.data = notes
    return start
  }
  const at = advance(size, align)
  out.origin = out.base
  out.data = WINDOW_DATA
  return at
}

export function checkDepth(): void {
  if (out.depthLeft <= 0) throw tooDeep()
}

/** The final place of a block without pointers, which needs no second pass: its position in `out.data`. */
export function claim(size: number, align: number): number {
  checkDepth()
  const start = size > ROOM ? allocateZeros(size) : 0
  return destination(out.data, start, size, align)
}

/** Readers refuse too many elements of size zero, so they are not written either. */
export function countEmpty(count: number): void {
  if ((out.emptyElements += count) > MAX_EMPTY_ELEMENTS)
    throw new Fault('TOO_LARGE', `more than ${MAX_EMPTY_ELEMENTS} elements of size zero`)
}
