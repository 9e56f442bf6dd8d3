// Earlier releases compiled one function for writing: `write(writer, data, at, value)`. It fills zeros, and tells the
// writer where its pointers are. Here that becomes a first pass, whose pointers are marked for the second.
import type { Derives } from '../codec/codec.js'
import { checkIntact } from '../codec/intact.js'
import { copyNotes, notePointer, placePointer, placeRun, type Note, type Place } from '../state/notes.js'
import { checkDepth, checkSize, claim, countEmpty, out } from '../state/output.js'

export type Write = (writer: Writer, data: DataView, at: number, value: unknown) => void

export type OldDerives = Omit<Derives, 'note' | 'place'> & { write: Write }

/** For each word of some notes, whether it is a pointer. */
const marks = /* @__PURE__ */ new WeakMap<DataView, Uint8Array>()

function clear(data: DataView, at: number, size: number): void {
  let i = at
  for (; i + 4 <= at + size; i += 4) data.setInt32(i, 0)
  for (; i < at + size; i++) data.setUint8(i, 0)
  marks.get(data)?.fill(0, (at + 3) >> 2, (at + size) >> 2)
}

/** Old code expects each block at the start of its own memory. */
const spares: DataView[] = []
const SPARE_SIZE = 2048
const MAX_SPARES = 32

function borrow(size: number): DataView {
  checkSize(size)
  const data = size > SPARE_SIZE ? undefined : spares.pop()
  if (data) clear(data, 0, size)
  return data ?? new DataView(new ArrayBuffer(Math.max(size, SPARE_SIZE)))
}

function giveBack(data: DataView, size: number): void {
  if (size <= SPARE_SIZE && spares.length < MAX_SPARES) spares.push(data)
}

function placeMarked(notes: DataView, from: number, data: DataView, at: number, size: number): void {
  copyNotes(notes, from, data, at, size)
  const marked = marks.get(notes)
  for (let word = (from + 3) >> 2; marked && word < (from + size) >> 2; word++)
    if (marked[word]) placePointer(notes, 4 * word, data, at + 4 * word - from)
}

/** The members that compiled code uses. */
export class Writer {
  base = 0
  readonly chunk = { data: out.data }
  readonly countEmpty = countEmpty
  private readonly blocks: DataView[] = []

  reserve(size: number, align: number): number {
    const start = claim(size, align)
    this.chunk.data = out.data
    this.base = out.origin
    return start
  }

  open(size: number): DataView {
    checkDepth()
    out.depthLeft--
    this.blocks.push(borrow(size))
    return this.blocks.at(-1)!
  }

  close(size: number, align: number): number {
    const block = this.blocks.pop()!
    out.depthLeft++
    const position = placeRun(block, 0, 1, size, align, (...where) => placeMarked(...where, size))
    giveBack(block, size)
    return position
  }

  point(data: DataView, at: number, target: number): void {
    notePointer(data, at, target)
    if (!marks.has(data)) marks.set(data, new Uint8Array(data.byteLength >> 2))
    marks.get(data)![at >> 2] = 1
  }

  slice(data: DataView, at: number, target: number, count: number): void {
    this.point(data, at, target)
    data.setUint32(at + 4, count, true)
  }
}

export function noteOf(write: Write, size: number): Note {
  return (notes, at, value) => {
    checkIntact(value)
    clear(notes, at, size)
    write(new Writer(), notes, at, value)
  }
}

/** Old code, for new code to call. */
export function adopt<T extends Pick<OldDerives, 'size' | 'write'>>(
  old: T,
): T & Pick<Derives, 'note' | 'place'> {
  const { size, write } = old
  const place: Place = (...where) => placeMarked(...where, size)
  // A class that only reads its formula has no `write`.
  return { ...old, note: write && noteOf(write, size), place }
}

/** New code, for old code to call. A value is placed twice, and the words that move with it are its pointers. */
export function writeOf(code: Pick<Derives, 'size' | 'note' | 'place'>): Write {
  return (writer, data, at, value) => {
    const { size } = code
    const [notes, moved] = [borrow(size), borrow(size)]
    code.note(notes, 0, value)
    out.origin = -at
    code.place(notes, 0, data, at)
    out.origin = 1
    code.place(notes, 0, moved, 0)
    for (let i = 0; i + 4 <= size; i += 4) {
      const word = data.getInt32(at + i, true)
      if (word !== moved.getInt32(i, true)) writer.point(data, at + i, word + i)
    }
    giveBack(notes, size)
    giveBack(moved, size)
  }
}
