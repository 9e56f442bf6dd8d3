import { SerializeError } from '../base/errors.js'
import { show, toSerializeError } from '../base/fault.js'
import { maxDepthOf, type Options, type SerializeOptions } from '../base/options.js'
import { codecFor } from '../codec/choose.js'
import type { Codec, Write } from '../codec/codec.js'
import { copy, createChunk, type Chunk } from '../state/chunk.js'
import { NOT_ASCII } from '../state/output.js'
import { Writer } from '../state/writer.js'
import type { Input } from '../types/archived.js'
import type { Type } from '../types/type.js'

/** Taken for the length of a call, so that a nested call makes its own. */
let idle: Writer | undefined

/** After wide text, a type is written this many times without assuming ASCII. */
const WARY_RUNS = 64

function serialize(codec: Codec, value: unknown, options: Options | undefined): Writer {
  const writer = idle ?? new Writer()
  writer.begin(maxDepthOf(options), codec.waryRuns === 0)
  idle = undefined
  try {
    codec.write(writer, writer.open(codec.size), 0, value)
    writer.close(codec.size, codec.align)
    writer.size()
  } catch (error) {
    finish(writer, undefined)
    if (error !== NOT_ASCII) throw toSerializeError(error, codec.spec.name)
    codec.waryRuns = WARY_RUNS
    return serialize(codec, value, options)
  }
  if (codec.waryRuns > 0) codec.waryRuns = writer.sawWide ? WARY_RUNS : codec.waryRuns - 1
  return writer
}

function finish<T>(writer: Writer, result: T): T {
  writer.end()
  idle = writer
  return result
}

function owned(writer: Writer): Uint8Array<ArrayBuffer> {
  if (writer.chunk === writer.home && writer.base === 0) return writer.home.bytes.slice(0, writer.at)
  const bytes = new Uint8Array(writer.size())
  writer.copyTo(bytes)
  return bytes
}

const SLAB_SIZE = 1 << 16
let slab: Chunk | undefined
let slabBuffer: ArrayBuffer
let slabUsed = 0

function pooled(writer: Writer): Uint8Array<ArrayBuffer> {
  const size = writer.size()
  if (size > SLAB_SIZE / 8 || writer.chunk !== writer.home) return owned(writer)
  // A slab that was transferred after all has length zero.
  if (slab === undefined || slabUsed + size > SLAB_SIZE || slab.bytes.length === 0) {
    slab = createChunk(SLAB_SIZE)
    slabBuffer = slab.bytes.buffer
    slabUsed = 0
  }
  const at = slabUsed
  copy(writer.home, size, slab, at)
  // The strictest alignment of any type, so that typed arrays can be viewed in place.
  slabUsed += (size + 15) & ~15
  return new Uint8Array(slabBuffer, at, size)
}

/** The archive of a value, in an `ArrayBuffer` of its own unless `pooled` is set. */
export function toBytes<T>(
  type: Type<T>,
  value: Input<T>,
  options?: SerializeOptions,
): Uint8Array<ArrayBuffer> {
  const writer = serialize(codecFor(type, 'write', options), value, options)
  return finish(writer, options?.pooled ? pooled(writer) : owned(writer))
}

/** Writes the archive at the start of `target` and returns its size. On failure `target` is untouched. */
export function toBytesInto<T>(
  type: Type<T>,
  value: Input<T>,
  target: Uint8Array,
  options?: Options,
): number {
  const codec = codecFor(type, 'write', options)
  if (!ArrayBuffer.isView(target) || target.BYTES_PER_ELEMENT !== 1) {
    throw new SerializeError('WRONG_TYPE', `The target must be a Uint8Array, not ${show(target)}`)
  }
  const writer = serialize(codec, value, options)
  const needed = writer.size()
  if (needed > target.length) {
    const message = `Cannot serialize ${codec.spec.name}: it needs ${needed} bytes, and the target has ${target.length}`
    throw finish(writer, Object.assign(new SerializeError('TARGET_TOO_SMALL', message), { needed }))
  }
  writer.copyTo(target)
  return finish(writer, needed)
}

/** The exact size of the archive. It checks the value, and consumes iterators, just as writing does. */
export function serializedSize<T>(type: Type<T>, value: Input<T>, options?: Options): number {
  const writer = serialize(codecFor(type, 'write', options), value, options)
  return finish(writer, writer.size())
}

/** The bytes of a value that holds no pointer. A failure is left as a fault. */
export function serializeFlat(write: Write, size: number, value: unknown): Uint8Array {
  const writer = idle ?? new Writer()
  writer.begin(0, false)
  idle = undefined
  write(writer, writer.open(size), 0, value)
  writer.close(size, 1)
  return finish(writer, owned(writer))
}
