// `Box<Str>`: a pointer and a count, with no inline form.
import { checkTextSize, checkUtf8, readUtf8 } from '../read/string.js'
import { noteSlice } from '../state/notes.js'
import { checkDepth, out } from '../state/output.js'
import type { Reader } from '../state/reader.js'
import { decodeUtf8 } from '../text/native.js'
import { utf8Matches } from '../text/utf8.js'
import { follow, u32 } from '../view/peek.js'
import { reject } from '../write/scalars.js'
import { appendText } from '../write/string.js'

export function noteStr(notes: DataView, at: number, value: unknown): void {
  if (typeof value !== 'string') reject(value, 'a string')
  checkDepth()
  noteSlice(notes, at, out.base + out.at, appendText(value))
}

function claim<T>(
  reader: Reader,
  at: number,
  visit: (bytes: Uint8Array, start: number, end: number) => T,
): T {
  const start = at + reader.data.getInt32(at, true)
  const size = reader.data.getUint32(at + 4, true)
  reader.leave(start + size, reader.enter(at, start, size, 1))
  checkTextSize(at, size)
  return visit(reader.bytes, start, start + size)
}

export const checkStr = (reader: Reader, at: number): void => claim(reader, at, checkUtf8)
export const readStr = (reader: Reader, at: number): string => claim(reader, at, readUtf8)

export function viewStr(bytes: Uint8Array, at: number): string {
  const size = u32(bytes, at + 4)
  const start = follow(bytes, at, size)
  return decodeUtf8(bytes, start, start + size)
}

export function strMatches(bytes: Uint8Array, at: number, text: string): boolean {
  const size = u32(bytes, at + 4)
  const start = follow(bytes, at, size)
  return utf8Matches(bytes, start, start + size, text)
}
