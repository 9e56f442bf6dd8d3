// Accounts for every byte of a file. A validator lets bytes lie unused, which makes chance fits likely. A writer
// leaves none: its blocks follow one another from the first byte on, with only zeros for padding.
import { isUtf8 } from 'node:buffer'
import { alignUp } from '../../../packages/schema/index.js'
import type { Format } from './format.js'

/** The bytes are not in the format that is being tried. It is no `Error`, since a trace would cost most of a trial. */
export class Misfit {}

export function need(condition: boolean): asserts condition {
  if (!condition) throw new Misfit()
}

type Block = readonly [start: number, size: number, align: number]

export class Ledger {
  private readonly blocks: Block[] = []
  private readonly pending: (() => void)[] = []
  private readonly used: Uint8Array
  private claimed = 0

  constructor(
    readonly bytes: Uint8Array,
    private readonly format: Format,
  ) {
    this.used = new Uint8Array(bytes.length)
  }

  /** Bytes that are not padding. */
  use(at: number, size: number): Uint8Array {
    need(at >= 0 && at + size <= this.bytes.length)
    this.used.fill(1, at, at + size)
    return this.bytes.subarray(at, at + size)
  }

  text(at: number, size: number): void {
    need(isUtf8(this.use(at, size)))
  }

  /** Exact within the safe integers, and beyond them far from any size or position. */
  integer(at: number, size: number, signed = false, bigEndian = this.format.bigEndian): number {
    const bytes = this.use(at, size)
    let value = 0
    for (let i = 0; i < size; i++) {
      const byte = bytes[bigEndian ? i : size - 1 - i]!
      value = value * 256 + (i === 0 && signed && byte > 127 ? byte - 256 : byte)
    }
    return value
  }

  count(at: number): number {
    return this.integer(at, this.format.word)
  }

  offset(at: number): number {
    return this.integer(at, this.format.word, true)
  }

  /** A block that ends by `limit`. It is visited later, so that a long chain needs no stack. */
  claim(start: number, size: number, align: number, limit: number, visit?: () => void): void {
    this.claimed += size
    need(start >= 0 && start + size <= limit && start % align === 0 && this.claimed <= this.bytes.length)
    this.blocks.push([start, size, align])
    if (visit && size > 0) this.pending.push(visit)
  }

  /** Visits all blocks, and checks that they make up the file. */
  balance(): void {
    for (let visit = this.pending.pop(); visit; visit = this.pending.pop()) visit()
    let end = 0
    // Of the blocks that begin at one place, any may be the one that asked for the padding before it.
    let reach = 0
    this.blocks.sort(([a, sizeA, alignA], [b, sizeB, alignB]) => a - b || sizeA - sizeB || alignB - alignA)
    for (const [start, size, align] of this.blocks) {
      reach = Math.max(reach, alignUp(end, align))
      if (size === 0 && start > reach) continue
      need(start >= end && start <= reach)
      reach = end = start + size
    }
    need(this.bytes.every((byte, at) => byte === 0 || this.used[at] === 1))
  }
}
