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
