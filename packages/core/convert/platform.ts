// The platform's classes that hold nothing but data. They are known by their tags, as they may come from another realm.
import { show } from '../base/fault.js'
import { reject } from '../write/scalars.js'
import { invalid, type Converter } from './define.js'

export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

export const regExpConverter = (): Converter<RegExp, { source: string; flags: string }> => ({
  into: (value) => (tagOf(value) === 'RegExp' ? value : reject(value, 'a RegExp')),
  from({ source, flags }) {
    try {
      return new RegExp(source, flags)
    } catch {
      return invalid('a regular expression', show(`/${source}/${flags}`))
    }
  },
})

export const arrayBufferConverter = (): Converter<ArrayBuffer, Uint8Array> => ({
  into: (value) => (tagOf(value) === 'ArrayBuffer' ? new Uint8Array(value) : reject(value, 'an ArrayBuffer')),
  // Bytes that were decoded have a buffer of their own. Those of a view are a part of the archive's.
  from: (bytes) =>
    (bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer,
})

interface BufferClass {
  from(buffer: ArrayBufferLike, offset: number, length: number): Uint8Array
  isBuffer(value: unknown): boolean
}

const bufferClass = (): BufferClass | undefined => (globalThis as { Buffer?: BufferClass }).Buffer

export const isBuffer = (value: unknown): boolean => bufferClass()?.isBuffer(value) ?? false

/** Where there is no `Buffer`, as in a browser, the value is the `Uint8Array` that it extends. */
export const bufferConverter = (): Converter<Uint8Array, Uint8Array> => ({
  into: (value) => (tagOf(value) === 'Uint8Array' ? value : reject(value, 'a Buffer')),
  from: (bytes) => bufferClass()?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes,
})
