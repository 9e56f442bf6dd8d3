export interface Chunk {
  readonly bytes: Uint8Array<ArrayBuffer>
  readonly data: DataView
  /** The size to use. A little more lies behind it, so that writes may be rounded up to whole words. */
  readonly size: number
}

const SLACK = 32

export function createChunk(size: number): Chunk {
  const buffer = new ArrayBuffer(size + SLACK)
  return { bytes: new Uint8Array(buffer), data: new DataView(buffer), size }
}

/** Reusing large chunks is much faster than new ones, but the collector may take them when idle. */
let spares: WeakRef<Chunk>[] = []

export function borrowChunk(size: number): Chunk {
  const found = spares.findIndex((spare) => (spare.deref()?.size ?? 0) >= size)
  return found < 0 ? createChunk(size) : spares.splice(found, 1)[0]!.deref()!
}

export function returnChunks(chunks: readonly Chunk[]): void {
  const kept = [...chunks, ...spares.flatMap((spare) => spare.deref() ?? [])]
  spares = kept
    .slice(0, 64)
    .sort((a, b) => a.size - b.size)
    .map((chunk) => new WeakRef(chunk))
}

// Below this size a loop beats the fixed cost of calling `fill` or `set`.
const SMALL = 256

/** May zero up to seven bytes more. */
export function zero({ bytes, data }: Chunk, at: number, size: number): void {
  if (size > SMALL) bytes.fill(0, at, at + size)
  else for (let i = 0; i < size; i += 8) data.setFloat64(at + i, 0, true)
}

/** Copies the start of `from`, and maybe up to three bytes more. */
export function copy(from: Chunk, size: number, to: Chunk, at: number): void {
  if (size > SMALL) return to.bytes.set(from.bytes.subarray(0, size), at)
  const source = from.data
  const target = to.data
  for (let i = 0; i < size; i += 4) target.setInt32(at + i, source.getInt32(i, true), true)
}
