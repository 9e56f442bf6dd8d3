// The names that code from the staged writer's compiler imports, where they have no counterpart that fits as it is.
// New code uses none of them, so bundlers leave this folder out.
import { SetupError } from '../base/errors.js'
import { bincodedCodec, type BincodedSpec } from '../bincode/define.js'
import {
  putChar,
  putCount,
  putList,
  putMap,
  putNested,
  putNumber,
  putString,
  type Encode,
} from '../bincode/encode.js'
import type { NumberForm } from '../bincode/varint.js'
import type { Codec, Derives, Spec } from '../codec/codec.js'
import { defineClass, defineType, linker } from '../codec/link.js'
import type { CollectionSpec } from '../collections/define.js'
import { hashNumbers } from '../collections/hash.js'
import type { Storage } from '../collections/storage.js'
import { storedCodec } from '../collections/stored.js'
import { conversionCodec, type ConversionSpec } from '../convert/define.js'
import { noteStr } from '../pointers/boxed-text.js'
import { lazyCodec, type LazySpec } from '../pointers/lazy.js'
import { sharedCodec, type SharedSpec } from '../pointers/shared.js'
import type { Note } from '../state/notes.js'
import { out } from '../state/output.js'
import { expectManyStrings } from '../read/string.js'
import { isOutOfLine } from '../text/repr.js'
import { assignField } from '../view/mutable.js'
import { rootView } from '../view/view.js'
import { itemsOf, noteIterable, noteTyped } from '../write/sequence.js'
import { noteString } from '../write/string.js'
import { adopt, noteOf, writeOf, Writer, type OldDerives, type Write } from './writer.js'
import { hashStorage, indexStorage } from './tables.js'

export { hashStorage, indexStorage }

/** Old code does not look for undeclared properties, and must not seem to have found none. */
function inexact(note: Note, { name }: Spec): Note {
  return (notes, at, value) => {
    if (out.exact)
      throw new SetupError('STALE', `${name} was compiled before Zerive had \`exact\`. Rebuild it.`)
    note(notes, at, value)
  }
}

/** A class that old code links to may have been compiled again since. */
function adoptSpec(spec: Spec): Spec {
  const build = spec.build as ((self: Codec, ...links: Codec[]) => OldDerives) | undefined
  return {
    ...spec,
    linker,
    rootView,
    others: spec.others?.map(adoptSpec),
    build:
      build &&
      ((self, ...links) => {
        expectManyStrings()
        for (const link of links) (link as Codec & Partial<OldDerives>).write ??= writeOf(link)
        const derives = adopt(build(self, ...links))
        return { ...derives, note: derives.note && inexact(derives.note, spec) }
      }),
  }
}

export const define: typeof defineClass = (owner, spec, captured) =>
  defineClass(owner, adoptSpec(spec), captured)
export const derived: typeof defineType = (spec) => defineType(adoptSpec(spec))

type Old<T, Key extends keyof T> = Omit<T, Key> & Record<Key, OldDerives>
type Composed = Omit<OldDerives, 'size' | 'align'>

const offer = (size: number, codec: Omit<Derives, 'size' | 'align'>): Composed => ({
  ...codec,
  write: writeOf({ ...codec, size }),
})

export function defineCollection(spec: Old<CollectionSpec<Storage>, 'key' | 'value'>): Composed {
  const size = spec.storage === hashStorage ? 12 : spec.storage === indexStorage ? 16 : 8
  const value = (spec.value as OldDerives | undefined) && adopt(spec.value)
  return offer(size, storedCodec({ ...spec, key: adopt(spec.key) as Required<Derives>, value }))
}

export const defineConversion = (spec: Old<ConversionSpec, 'inner'>): Composed =>
  offer(spec.inner.size, conversionCodec({ ...spec, inner: adopt(spec.inner) }))

export const defineLazy = (spec: Old<LazySpec, 'inner'>): Composed =>
  offer(spec.inner.size, lazyCodec({ ...spec, inner: adopt(spec.inner) }))

export const defineShared = (spec: Old<SharedSpec, 'pointer'>): Composed =>
  offer(spec.pointer.size, sharedCodec({ ...spec, pointer: adopt(spec.pointer) }))

export const writeString: Write = (writer, data, at, value) => {
  noteString(data, at, value)
  // The offset counts from the string's first word, not from its own.
  if (isOutOfLine(data.getInt32(at, true))) writer.point(data, at + 4, data.getInt32(at + 4, true) + 4)
}

const markPointer = (writer: Writer, data: DataView, at: number): void =>
  writer.point(data, at, ~data.getInt32(at, true))

export const writeStr: Write = (writer, data, at, value) => {
  noteStr(data, at, value)
  markPointer(writer, data, at)
}

export function writeTyped(
  writer: Writer,
  data: DataView,
  at: number,
  value: unknown,
  kind: string,
): boolean {
  const isTyped = noteTyped(data, at, value, kind)
  if (isTyped) markPointer(writer, data, at)
  return isTyped
}

export function writeIterable(
  writer: Writer,
  data: DataView,
  at: number,
  value: unknown,
  element: Pick<OldDerives, 'size' | 'align' | 'write'> & { flat: boolean },
): void {
  const { size, align, flat, note, place } = adopt(element)
  noteIterable(data, at, value, size, align, note, flat ? undefined : place)
  markPointer(writer, data, at)
}

export const exactly = (_: Writer, value: unknown, length: number): readonly unknown[] =>
  itemsOf(value, length)

export function hashRun(items: Iterable<unknown>, size: number, write: Write): void {
  hashNumbers(items, size, noteOf(write, size))
}

export function assign(
  bytes: Uint8Array,
  at: number,
  size: number,
  write: Write,
  value: unknown,
  name: string,
): void {
  assignField(bytes, at, size, noteOf(write, size), value, name)
}

type OldEncode = (writer: Writer, value: unknown) => void

const encodeOf =
  (writer: Writer, encode: OldEncode): Encode =>
  (value) =>
    encode(writer, value)

export const defineBincoded = (spec: Omit<BincodedSpec, 'encode'> & { encode: OldEncode }): Composed =>
  offer(8, bincodedCodec({ ...spec, encode: encodeOf(new Writer(), spec.encode) }))

export const encodeCount = (_: Writer, count: number): void => putCount(count)
export const encodeChar: OldEncode = (_, value) => putChar(value)
export const encodeString: OldEncode = (_, value) => putString(value)

export function encodeNumber(_: Writer, value: unknown, write: Write, size: number, form: NumberForm): void {
  putNumber(value, noteOf(write, size), size, form)
}

export function encodeNested(writer: Writer, value: unknown, encode: OldEncode): void {
  putNested(value, encodeOf(writer, encode))
}

export function encodeList(writer: Writer, value: unknown, encode: OldEncode, length?: number): void {
  putList(value, encodeOf(writer, encode), length)
}

export function encodeMap(
  writer: Writer,
  collection: unknown,
  key: OldEncode,
  value: OldEncode | undefined,
  ...form: [record: boolean, compare: (a: unknown, b: unknown) => number, sorted: boolean]
): void {
  putMap(collection, encodeOf(writer, key), value && encodeOf(writer, value), ...form)
}
