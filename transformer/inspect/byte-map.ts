/** A run of bytes with one meaning. */
export interface Span {
  readonly start: number
  readonly end: number
  /** Empty for bytes that belong to no value. */
  readonly path: string
  readonly note: string
}

/** No type is aligned more strictly, so a longer gap is not padding. */
const MAX_PADDING = 16

/**
 * The spans of an archive, while they are being found. It judges nothing: the validator does that. But no
 * byte is claimed twice, so a walk through damaged data ends, and stays within the bytes.
 */
export class ByteMap {
  readonly data: DataView
  private readonly spans: Span[] = []
  private readonly claimed: Uint8Array
  /** Work behind pointers waits here, so that a long chain of them does not deepen the call stack. */
  private readonly pending: (() => void)[] = []

  /** `base` is where the archive begins in its file. Positions are the archive's, and spans the file's. */
  constructor(
    readonly bytes: Uint8Array,
    readonly base: number,
  ) {
    this.data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    this.claimed = new Uint8Array(bytes.length)
  }

  u32(at: number): number {
    return this.data.getUint32(at, true)
  }

  targetOf(at: number): number {
    return at + this.data.getInt32(at, true)
  }

  add(at: number, size: number, path: string, note: string): void {
    if (size > 0) this.spans.push({ start: this.base + at, end: this.base + at + size, path, note })
  }

  /** Notes the pointer at `at`, and gives its target. */
  pointer(at: number, path: string, remark = ''): number {
    this.add(at, 4, path, `pointer to ${this.base + this.targetOf(at)}${remark}`)
    return this.targetOf(at)
  }

  /** Notes the count at `at`, and gives it. */
  count(at: number, path: string, word = 'length'): number {
    this.add(at, 4, path, `${word} ${this.u32(at)}`)
    return this.u32(at)
  }

  /** Has `describe` go through a block of bytes, if they are there and free. */
  claim(start: number, size: number, describe: () => void): void {
    if (size === 0 || start < 0 || start + size > this.bytes.length) return
    if (this.claimed.subarray(start, start + size).includes(1)) return
    this.claimed.fill(1, start, start + size)
    this.pending.push(describe)
  }

  /** All spans in order, with the gaps between them, so that each byte is in exactly one. */
  finish(): Span[] {
    for (const describe of this.pending) describe()
    const { base, bytes, claimed } = this
    const all: Span[] = []
    let at = 0
    const fillTo = (limit: number): void => {
      while (at < limit) {
        const start = at
        while (at < limit && claimed[at] === claimed[start]) at++
        const aligns = at - start <= MAX_PADDING && bytes.subarray(start, at).every((byte) => byte === 0)
        const note = claimed[start] || aligns ? 'padding' : 'not referenced'
        all.push({ start: base + start, end: base + at, path: '', note })
      }
    }
    for (const span of this.spans.sort((a, b) => a.start - b.start)) {
      fillTo(span.start - base)
      all.push(span)
      at = span.end - base
    }
    fillTo(bytes.length)
    return all
  }
}
