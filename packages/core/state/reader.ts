import { Fault, tooDeep } from '../base/fault.js'
import { MAX_EMPTY_ELEMENTS } from '../base/options.js'
import type { ReadTarget } from './targets.js'

/**
 * The state of one validation. As in rkyv, a target must lie in a window: entering it ends the window
 * at its start, and leaving it starts the window at its end. So no byte is claimed twice, no pointer
 * leads forward, and the work is linear in the input.
 */
export class Reader {
  /** Keeps the shape of readers alive, and with it the engine's optimised code. */
  static specimen: Reader | undefined

  start = 0
  /** A stretch of the bytes, one character each, from which ASCII strings are cut. */
  text = ''
  textStart = 0
  /** How many strings were cut from it. */
  cuts = 0
  /** A stretch that is known to be ASCII. */
  asciiStart = 0
  asciiEnd = 0
  /** Given on first need, to tell this reader's window of wide text from another's. */
  id = 0
  shared: Map<number, ReadTarget> | undefined = undefined
  private emptyElements = 0

  constructor(
    /** The archive, or a copy of it at the start of a larger buffer. */
    readonly bytes: Uint8Array,
    readonly data: DataView,
    readonly length: number,
    public end: number,
    public depthLeft: number,
    /** Shared targets may then lie outside the window, where other parts of the archive claimed them. */
    public trusted: boolean,
    /** The archive itself, for what outlives the reader. */
    readonly source: Uint8Array = bytes,
  ) {}

  /** Claims the target of the pointer at `at`. Returns what `leave` needs. */
  enter(at: number, target: number, size: number, align: number): number {
    const { end } = this
    if (target < this.start || target + size > end) throw this.outOfBounds(at, target, size)
    if (target & (align - 1)) throw misaligned(at, target, align)
    if (--this.depthLeft < 0) throw tooDeep(at)
    this.end = target
    return end
  }

  leave(targetEnd: number, end: number): void {
    this.start = targetEnd
    this.end = end
    this.depthLeft++
  }

  countEmpty(at: number, count: number): void {
    this.emptyElements += count
    if (this.emptyElements > MAX_EMPTY_ELEMENTS) {
      throw new Fault('TOO_LARGE', `more than ${MAX_EMPTY_ELEMENTS} elements of size zero`, at)
    }
  }

  outOfBounds(at: number, target: number, size: number): Fault {
    const reason = `it points to bytes ${target}..${target + size}, but only ${this.start}..${this.end} are unclaimed`
    return new Fault('OUT_OF_BOUNDS', reason, at)
  }
}

export function misaligned(at: number, target: number, align: number): Fault {
  return new Fault('MISALIGNED', `position ${target} is not a multiple of ${align}`, at)
}
