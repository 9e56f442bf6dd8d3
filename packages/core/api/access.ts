import { Fault, show, toValidationError } from '../base/fault.js'
import { maxDepthOf, type Options } from '../base/options.js'
import { codecFor } from '../codec/choose.js'
import type { Codec } from '../codec/codec.js'
import { run } from '../read/run.js'
import { misaligned } from '../state/reader.js'
import type { Archived } from '../types/archived.js'
import type { Bytes, Type } from '../types/type.js'
import { mutable } from '../view/mutable.js'

function asBytes(input: unknown, codec: Codec): Uint8Array {
  // By tag rather than by class, since the bytes may come from another realm.
  const tag = (input as Uint8Array | undefined)?.[Symbol.toStringTag] as string | undefined
  if (tag === 'Uint8Array') return input as Uint8Array
  if (tag === 'ArrayBuffer' || tag === 'SharedArrayBuffer') {
    // A detached buffer has length zero, and cannot be viewed.
    return new Uint8Array((input as ArrayBuffer).byteLength ? (input as ArrayBuffer) : [])
  }
  const fault = new Fault('NOT_BYTES', `expected a Uint8Array or an ArrayBuffer, received ${show(input)}`)
  throw toValidationError(fault, codec.spec.name)
}

export function bytesOf(input: Bytes, codec: Codec): Uint8Array {
  return input instanceof Uint8Array ? input : asBytes(input, codec)
}

/** The views of shared targets are kept for each array, whose bytes may be another archive next time. */
function viewOf(codec: Codec, bytes: Uint8Array, at: number): unknown {
  const { shares, rootView } = codec.spec
  const view = codec.view(shares && !mutable.has(bytes) ? bytes.subarray() : bytes, at)
  return rootView ? rootView(view) : view
}

/** The root comes last. */
function rootOf({ length }: Uint8Array, { size, align, spec }: Codec): number {
  const at = length - size
  if (at >= 0 && (at & (align - 1)) === 0) return at
  const fault =
    at < 0
      ? new Fault('OUT_OF_BOUNDS', `it needs at least ${size} bytes, and has ${length}`)
      : misaligned(at, at, align)
  throw toValidationError(fault, spec.name)
}

/** Validates the whole archive and returns a view of it. The bytes must not change while it is in use. */
export function access<T>(type: Type<T>, input: Bytes, options?: Options): Archived<T> {
  const codec = codecFor(type, 'view', options)
  const bytes = bytesOf(input, codec)
  const at = rootOf(bytes, codec)
  run(codec.check, bytes, at, maxDepthOf(options), codec.spec.name)
  return viewOf(codec, bytes, at) as Archived<T>
}

/** A view in constant time, for bytes that are trusted. On others, reads give garbage or throw. */
export function accessUnchecked<T>(
  type: Type<T>,
  input: Bytes,
  options?: Pick<Options, 'formula'>,
): Archived<T> {
  const codec = codecFor(type, 'view', options)
  const bytes = bytesOf(input, codec)
  return viewOf(codec, bytes, rootOf(bytes, codec)) as Archived<T>
}

/** Validates and deserializes. Only a `Lazy` in the result keeps the bytes. */
export function fromBytes<T>(type: Type<T>, input: Bytes, options?: Options): T {
  const codec = codecFor(type, 'read', options)
  const bytes = bytesOf(input, codec)
  return run(codec.read, bytes, rootOf(bytes, codec), maxDepthOf(options), codec.spec.name) as T
}
