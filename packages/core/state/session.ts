// One archive's use of the output, from its start to the copy that the caller gets.
import { createChunk, returnChunks, type Chunk } from './chunk.js'
import { out, ROOM, settle, WINDOW_BYTES, WINDOW_DATA, type Output } from './output.js'

/** The state of the archive whose getter or wrapper has begun another, with what it had in the window. */
export type Outer = readonly [state: Output, bytes: Uint8Array] | undefined

/** Below this size a loop beats the fixed cost of calling `fill` or `set`. */
const SMALL = 256

function clearWindow(size: number): void {
  if (size > SMALL) WINDOW_BYTES.fill(0, 0, size)
  else for (let i = 0; i < size; i += 8) WINDOW_DATA.setFloat64(i, 0, true)
}

/** Saves a wrapper that writes an archive for each element an allocation each time. */
let spare: Uint8Array | undefined

function suspend(): Outer {
  const bytes = spare ?? new Uint8Array(WINDOW_BYTES.length)
  spare = undefined
  bytes.set(WINDOW_BYTES.subarray(0, out.at))
  const outer: Outer = [{ ...out }, bytes]
  clearWindow(out.at)
  out.at = out.base = 0
  out.shared = out.spill = out.plans = undefined
  return outer
}

/** Gives what `end` takes. */
export function begin(maxDepth: number, exact?: boolean): Outer {
  const outer = out.busy ? suspend() : undefined
  out.busy = true
  out.exact = exact
  // The root's block is not nested in anything.
  out.depthLeft = maxDepth + 1
  out.emptyElements = 0
  return outer
}

const KEPT_STACKS = 4

/** Forgets the archive. One that `failed` may have left anything in the window. */
export function end(outer: Outer, failed = false): void {
  clearWindow(failed ? WINDOW_BYTES.length : out.at)
  if (out.spill) returnChunks(out.spill.borrowed)
  if (outer) {
    Object.assign(out, outer[0])
    WINDOW_BYTES.set((spare = outer[1]).subarray(0, out.at))
    return
  }
  const { stacks } = out
  if (stacks.length > KEPT_STACKS) stacks.length = KEPT_STACKS
  if (out.keyTop > 0 || out.spill)
    out.keyText = out.keyText.byteLength > ROOM ? createChunk(0).data : out.keyText
  out.data = out.stack = stacks[0]!
  out.at = out.base = out.top = out.keyTop = 0
  out.shared = out.spill = out.plans = undefined
  out.busy = false
}

export const sizeSoFar = (): number => out.base + out.at

export function copyTo(target: Uint8Array): void {
  const { spill } = out
  if (spill?.lent.some((index) => spill.segments[index]!.buffer === target.buffer)) settle()
  let at = 0
  for (const segment of spill?.segments ?? []) {
    target.set(segment, at)
    at += segment.length
  }
  target.set(WINDOW_BYTES.subarray(0, out.at), at)
}

export function owned(): Uint8Array<ArrayBuffer> {
  if (out.base === 0) return WINDOW_BYTES.slice(0, out.at)
  const bytes = new Uint8Array(sizeSoFar())
  copyTo(bytes)
  return bytes
}

const SLAB_SIZE = 1 << 16
let slab: Chunk | undefined
let slabBuffer: ArrayBuffer
let slabUsed = 0

export function pooled(): Uint8Array<ArrayBuffer> {
  const size = out.at
  if (size > SLAB_SIZE / 8 || out.base > 0) return owned()
  // A slab that was transferred after all has length zero.
  if (slab === undefined || slabUsed + size > SLAB_SIZE || slab.bytes.length === 0) {
    slab = createChunk(SLAB_SIZE)
    slabBuffer = slab.bytes.buffer
    slabUsed = 0
  }
  const at = slabUsed
  const { bytes, data } = slab
  if (size > SMALL) bytes.set(WINDOW_BYTES.subarray(0, size), at)
  else for (let i = 0; i < size; i += 4) data.setInt32(at + i, WINDOW_DATA.getInt32(i, true), true)
  // The strictest alignment of any type, so that typed arrays can be viewed in place.
  slabUsed += (size + 15) & ~15
  return new Uint8Array(slabBuffer, at, size)
}
