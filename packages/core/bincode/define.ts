import { ANY_DEPTH } from '../base/options.js'
import type { Derives, Read } from '../codec/codec.js'
import { run } from '../read/run.js'
import { invalidValue } from '../read/scalars.js'
import { noteSlice, placeSlice } from '../state/notes.js'
import { out, settle } from '../state/output.js'
import { viewing, type Decode } from './decode.js'
import { putNested, type Encode } from './encode.js'

export interface BincodedSpec extends Pick<Derives, 'equals' | 'compare'> {
  readonly encode: Encode
  readonly decode: Decode
}

/** A `Vec<u8>` that holds a value in bincode. That has no views, so each read decodes all of it. */
export function bincodedCodec({
  encode,
  decode,
  equals,
  compare,
}: BincodedSpec): Omit<Derives, 'size' | 'align'> {
  const read: Read = (reader, at) => {
    const start = at + reader.data.getInt32(at, true)
    const end = start + reader.data.getUint32(at + 4, true)
    const outerEnd = reader.enter(at, start, end - start, 1)
    reader.start = start
    reader.end = end
    const value = decode(reader)
    if (reader.start !== end)
      invalidValue(reader.start, 'the end of the bincoded value', `${end - reader.start} more bytes`)
    reader.leave(end, outerEnd)
    return value
  }
  const readView: Read = (reader, at) => {
    viewing.add(reader)
    return read(reader, at)
  }
  const view = (bytes: Uint8Array, at: number): unknown => run(readView, bytes, at, ANY_DEPTH, 'Bincoded')
  return {
    note(notes, at, value) {
      // The value may hold wrappers.
      settle()
      const start = out.base + out.at
      putNested(value, encode)
      noteSlice(notes, at, start, out.base + out.at - start)
    },
    place: placeSlice,
    check: read,
    read,
    view,
    equals,
    matches: (bytes, at, value) => equals!(view(bytes, at), value),
    compare,
  }
}
