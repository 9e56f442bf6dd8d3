import { Fault, tooDeep } from '../base/fault.js'
import { MAX_EMPTY_ELEMENTS } from '../base/options.js'
import { copy, createChunk, zero, type Chunk } from './chunk.js'
import { checkSize, HOME_SIZE, Output } from './output.js'
import type { WrittenTarget } from './targets.js'

/** Where the block at one depth is put together. */
interface Stage {
  chunk: Chunk
  /** A chunk small enough to keep between archives. */
  home: Chunk
  /** How many pointers were pending when the block was opened. */
  pointersBefore: number
}

const KEPT_STAGE_SIZE = 2048
const KEPT_STAGES = 32
const KEPT_POINTERS = 1024

/**
 * rkyv writes what a value points to before the value itself. To visit each value once, a block (the
 * root, a box's target, an array's elements) is written to a stage while its targets go to the output.
 * Closing the block fixes its place, corrects its pointers for that place, and appends it.
 */
export class Writer extends Output {
  shared: Map<unknown, WrittenTarget> | undefined = undefined
  private readonly stages: Stage[] = []
  /** How many blocks are open. The root's is not nested in anything. */
  private depth = 0
  private maxDepth = 0
  private emptyElements = 0
  /** The positions of the pointers in all open blocks, innermost last. */
  private pointers = new Int32Array(KEPT_POINTERS)
  private pointerCount = 0

  begin(maxDepth: number, assumesAscii: boolean): void {
    this.maxDepth = maxDepth
    this.assumesAscii = assumesAscii
    this.sawWide = false
    this.emptyElements = 0
  }

  /** How many more levels may nest inside the open block. */
  get depthLeft(): number {
    return this.maxDepth - this.depth + 1
  }

  /** Forgets the archive, whether or not it was finished. */
  end(): void {
    if (this.borrowed.length > 0) for (const stage of this.stages) stage.chunk = stage.home
    this.clear()
    this.shared = undefined
    this.depth = this.pointerCount = 0
    if (this.pointers.length > KEPT_POINTERS) this.pointers = new Int32Array(KEPT_POINTERS)
    if (this.stages.length > KEPT_STAGES) this.stages.length = KEPT_STAGES
  }

  /** Claims the place of a block without pointers, which needs no stage. Returns its position in `chunk`. */
  reserve(size: number, align: number, zeroed: boolean): number {
    if (this.depth > this.maxDepth) throw tooDeep()
    this.align(align, size)
    const at = this.at
    if (zeroed) zero(this.chunk, at, size)
    this.at = at + size
    return at
  }

  /** Opens a block of zeros, which starts at position 0 of the result. */
  open(size: number): DataView {
    if (this.depth > this.maxDepth) throw tooDeep()
    const stage = this.stages[this.depth++] ?? this.addStage()
    if (size > stage.chunk.size) this.enlarge(stage, size)
    stage.pointersBefore = this.pointerCount
    zero(stage.chunk, 0, size)
    return stage.chunk.data
  }

  /** Adds zeros to the open block, which may move it. */
  extend(size: number, more: number): DataView {
    const stage = this.stages[this.depth - 1]!
    const old = stage.chunk
    if (size + more > old.size) {
      this.enlarge(stage, size + Math.max(size >>> 1, more))
      copy(old, size, stage.chunk, 0)
    }
    zero(stage.chunk, size, more)
    return stage.chunk.data
  }

  /** Closes the open block, and returns its position in the archive. */
  close(size: number, align: number): number {
    const stage = this.stages[--this.depth]!
    const { chunk } = stage
    const large = size >= HOME_SIZE
    this.align(align, large ? 0 : size)
    const position = this.base + this.at

    const { data } = chunk
    const { pointers } = this
    for (let i = stage.pointersBefore; i < this.pointerCount; i++) {
      const at = pointers[i]!
      data.setInt32(at, data.getInt32(at, true) - position, true)
    }
    this.pointerCount = stage.pointersBefore

    if (large) {
      this.append(chunk.bytes.subarray(0, size))
      stage.chunk = stage.home
    } else {
      copy(chunk, size, this.chunk, this.at)
      this.at += size
    }
    return position
  }

  /** Stores, at `at` in the open block, a pointer to `target` in the archive. */
  point(data: DataView, at: number, target: number): void {
    data.setInt32(at, target - at, true)
    if (this.pointerCount === this.pointers.length) {
      const grown = new Int32Array(this.pointerCount * 2)
      grown.set(this.pointers)
      this.pointers = grown
    }
    this.pointers[this.pointerCount++] = at
  }

  /** Stores a pointer and a count. */
  slice(data: DataView, at: number, target: number, count: number): void {
    this.point(data, at, target)
    data.setUint32(at + 4, count, true)
  }

  /** Readers refuse too many elements of size zero, so they are not written either. */
  countEmpty(count: number): void {
    this.emptyElements += count
    if (this.emptyElements > MAX_EMPTY_ELEMENTS) {
      throw new Fault('TOO_LARGE', `more than ${MAX_EMPTY_ELEMENTS} elements of size zero`)
    }
  }

  size(): number {
    checkSize(this.base + this.at)
    return this.base + this.at
  }

  private addStage(): Stage {
    const home = createChunk(64)
    const stage = { chunk: home, home, pointersBefore: 0 }
    this.stages.push(stage)
    return stage
  }

  private enlarge(stage: Stage, size: number): void {
    if (size <= KEPT_STAGE_SIZE) stage.chunk = stage.home = createChunk(Math.min(size * 2, KEPT_STAGE_SIZE))
    else stage.chunk = this.borrow(Math.max(size, HOME_SIZE))
  }
}
