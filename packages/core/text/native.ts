/** Node's `Buffer` methods work on any `Uint8Array`, and cost less per call than the web's coders. */
interface NativeText {
  utf8Slice(this: Uint8Array, start: number, end: number): string
  latin1Slice(this: Uint8Array, start: number, end: number): string
  ucs2Slice?(this: Uint8Array, start: number, end: number): string
  utf8Write(this: Uint8Array, text: string, at: number, room: number): number
}

function findNative(): NativeText | undefined {
  try {
    const native = (globalThis as unknown as { Buffer: { prototype: NativeText } }).Buffer.prototype
    const probe = new Uint8Array(2)
    native.utf8Write.call(probe, 'é', 0, 2)
    return native.utf8Slice.call(probe, 0, 2) + native.latin1Slice.call(probe, 0, 1) === 'éÃ'
      ? native
      : undefined
  } catch {
    // There is no Buffer, or an imitation that lacks these methods.
    return undefined
  }
}

const native = /* @__PURE__ */ findNative()
const encoder = /* @__PURE__ */ new TextEncoder()
const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true })

/** Copies out of shared memory, which browsers refuse to decode. */
function unshared(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const part = bytes.subarray(start, end)
  return bytes.buffer instanceof ArrayBuffer ? part : new Uint8Array(part)
}

/** Malformed bytes become U+FFFD. A leading U+FEFF is kept. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  return native ? native.utf8Slice.call(bytes, start, end) : utf8.decode(unshared(bytes, start, end))
}

/** One character per byte. Only ASCII bytes are sure to keep their value. */
export function decodeBytewise(bytes: Uint8Array, start: number, end: number): string {
  if (native) return native.latin1Slice.call(bytes, start, end)
  // Without the high bits the bytes are valid UTF-8, which every runtime decodes, and quickly.
  const words = new Int32Array((end - start + 3) >> 2)
  const copy = new Uint8Array(words.buffer, 0, end - start)
  copy.set(bytes.subarray(start, end))
  for (let i = 0; i < words.length; i++) words[i]! &= 0x7f7f7f7f
  return utf8.decode(copy)
}

export function unitsToText(units: Uint16Array, count: number): string {
  return native?.ucs2Slice && count > 16
    ? native.ucs2Slice.call(new Uint8Array(units.buffer), 0, count * 2)
    : (Reflect.apply(String.fromCharCode, undefined, units.subarray(0, count)) as string)
}

/** Writes as many whole characters as fit in `room` bytes, and returns the number of bytes. */
export function encodeNatively(text: string, bytes: Uint8Array, at: number, room: number): number {
  return native
    ? native.utf8Write.call(bytes, text, at, room)
    : encoder.encodeInto(text, bytes.subarray(at, at + room)).written
}

/** Up to this length a loop beats the fixed cost of the native encoder. */
const SHORT = 24

/** The same for text that may be short. */
export function encodeUtf8(text: string, bytes: Uint8Array, at: number, room: number): number {
  if (text.length <= SHORT) {
    let i = 0
    for (let char; i < text.length && (char = text.charCodeAt(i)) < 0x80; i++) bytes[at + i] = char
    if (i === text.length) return i
  }
  return encodeNatively(text, bytes, at, room)
}
