import { Builder, type ByteBuffer, type Offset } from 'flatbuffers'

/** A table or a struct. As in flatc's code, a caller may move one accessor about instead of making many. */
export class Accessor {
  protected bb: ByteBuffer | null = null
  protected position = 0

  init(position: number, bb: ByteBuffer): this {
    this.position = position
    this.bb = bb
    return this
  }

  initAsRoot(bb: ByteBuffer): this {
    return this.init(bb.readInt32(bb.position()) + bb.position(), bb)
  }
}

/** Reuses one builder, which therefore grows only during the first call. */
export function encoder(pack: (builder: Builder) => Offset): () => Uint8Array {
  const builder = new Builder()
  return () => {
    builder.clear()
    builder.finish(pack(builder))
    if (typeof Buffer === 'undefined') return builder.asUint8Array().slice()
    // `Buffer` has a pool for small copies, but strings are read through `subarray`, where it is slower.
    const copy = Buffer.from(builder.asUint8Array())
    return new Uint8Array(copy.buffer, copy.byteOffset, copy.length)
  }
}
