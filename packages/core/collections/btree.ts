// A node is a kind byte, five keys and five values. A leaf goes on with its count; an inner node, which
// is always full, with six pointers to children, null where there is none.
import { alignUp, NULL_POINTER } from '../../schema/format.js'
import { invalidTag, invalidValue } from '../read/scalars.js'
import { close, notePointer, open, placePointer, placeSlice, type Place } from '../state/notes.js'
import { out } from '../state/output.js'
import type { Reader } from '../state/reader.js'
import { follow, i32, u32 } from '../view/peek.js'
import {
  sortedDistinct,
  type Entries,
  type EntryAt,
  type NoteEntry,
  type Storage,
  type Visit,
} from './storage.js'

const ENTRIES = 5
const CHILDREN = 6
const LEAF = 0
const INNER = 1

export class BTree implements Storage {
  readonly sorted = true
  readonly place = placeSlice
  private readonly keysAt: number
  private readonly valuesAt: number
  /** Where the count or the pointers begin. */
  private readonly tailAt: number
  private readonly align: number

  constructor(
    protected readonly entries: Entries,
    private readonly orderOf = sortedDistinct,
  ) {
    const { key, value } = entries
    this.keysAt = key.align
    this.valuesAt = alignUp(this.keysAt + ENTRIES * key.size, value.align)
    this.align = Math.max(key.align, value.align, 4)
    this.tailAt = alignUp(this.valuesAt + ENTRIES * value.size, this.align)
  }

  private readonly placeNode: Place = (notes, from, data, at) => {
    const { key, value } = this.entries
    const kind = notes.getUint8(from)
    const count = kind === INNER ? ENTRIES : notes.getUint32(from + this.tailAt, true)
    data.setUint8(at, kind)
    for (let i = 0; i < count; i++) {
      key.place(notes, this.keyAt(from, i), data, this.keyAt(at, i))
      value.place(notes, this.valueAt(from, i), data, this.valueAt(at, i))
    }
    if (kind === LEAF) data.setUint32(at + this.tailAt, count, true)
    else
      for (let i = 0; i < CHILDREN; i++) placePointer(notes, this.childAt(from, i), data, this.childAt(at, i))
  }

  note(header: DataView, at: number, keys: readonly unknown[], entry: NoteEntry): void {
    const order = this.orderOf(keys, this.entries)
    // Every level but the bottom one is full, and that fills from the left.
    let height = 1
    while (CHILDREN ** height <= keys.length) height++
    let inLeaves = keys.length - (CHILDREN ** (height - 1) - 1)
    let next = 0

    const writeNode = (parent: DataView, pointerAt: number, level: number): void => {
      if (level === height && inLeaves === 0) return parent.setInt32(pointerAt, NULL_POINTER, true)
      // Once the bottom level has run out, the nodes above it are leaves themselves.
      const kind = level === height || (level === height - 1 && inLeaves === 0) ? LEAF : INNER
      const node = open(this.sizeOf(kind))
      const notes = out.data
      notes.setUint8(node, kind)
      let own: number[] = []
      if (kind === LEAF) {
        own = order.slice(next, (next += level === height ? Math.min(inLeaves, ENTRIES) : ENTRIES))
        if (level === height) inLeaves -= own.length
        notes.setUint32(node + this.tailAt, own.length, true)
      } else {
        for (let i = 0; i < CHILDREN; i++) {
          writeNode(notes, this.childAt(node, i), level + 1)
          if (i < ENTRIES) own.push(order[next++]!)
        }
      }
      own.forEach((index, i) => entry(index, notes, this.keyAt(node, i), this.valueAt(node, i)))
      notePointer(parent, pointerAt, close(notes, node, 1, this.sizeOf(kind), this.align, this.placeNode))
    }
    writeNode(header, at, 1)
    header.setUint32(at + 4, keys.length, true)
  }

  walk<T>(reader: Reader, at: number, visit: Visit<T>, results?: T[]): void {
    const { data, bytes } = reader
    let total = 0
    const walkNode = (pointerAt: number): void => {
      const node = pointerAt + data.getInt32(pointerAt, true)
      // Outside the bytes the kind is undefined, and `enter` refuses the place.
      const kind = bytes[node] === INNER ? INNER : LEAF
      const end = reader.enter(pointerAt, node, this.sizeOf(kind), this.align)
      if (bytes[node] !== kind) invalidTag(reader, node)
      const count = kind === INNER ? ENTRIES : data.getUint32(node + this.tailAt, true)
      if (count > ENTRIES) invalidValue(node + this.tailAt, `at most ${ENTRIES} entries in a node`, count)
      // A node's own entries are checked after all its children, but belong between them.
      const ranks: number[] = []
      for (let i = 0; i <= count; i++) {
        const child = this.childAt(node, i)
        if (kind === INNER && data.getInt32(child, true) !== NULL_POINTER) walkNode(child)
        if (i === count) break
        ranks.push(total++)
        results?.push(undefined as T)
      }
      ranks.forEach((rank, i) => {
        const result = visit(reader, this.keyAt(node, i), this.valueAt(node, i))
        if (results) results[rank] = result
      })
      reader.leave(node + this.sizeOf(kind), end)
    }
    const length = data.getUint32(at + 4, true)
    if (length > 0) walkNode(at)
    if (total !== length) invalidValue(at + 4, `the number of entries in the tree, ${total}`, length)
  }

  *places(bytes: Uint8Array, at: number, from?: readonly [unknown]): Generator<EntryAt> {
    const path: [node: number, next: number][] = []
    const descend = (top: number, bound?: readonly [unknown]): void => {
      for (let node = top; node >= 0;) {
        const next = bound ? this.lowerBound(bytes, node, bound[0]) : 0
        path.push([node, next])
        node = this.child(bytes, node, next)
      }
    }
    // The length also ends a walk through unchecked nodes that share their children.
    let left = Math.min(u32(bytes, at + 4), at)
    descend(this.root(bytes, at), from)
    for (let step = path.pop(); step && left > 0; step = path.pop()) {
      const [node, i] = step
      if (i >= this.count(bytes, node)) continue
      left--
      yield [this.keyAt(node, i), this.valueAt(node, i)]
      path.push([node, i + 1])
      descend(this.child(bytes, node, i + 1))
    }
  }

  find(bytes: Uint8Array, at: number, key: unknown): number {
    for (let node = this.root(bytes, at); node >= 0;) {
      const i = this.lowerBound(bytes, node, key)
      if (i < this.count(bytes, node) && this.entries.key.matches(bytes, this.keyAt(node, i), key))
        return this.valueAt(node, i)
      node = this.child(bytes, node, i)
    }
    return -1
  }

  /** The first entry of a node whose key is not less than `key`. */
  private lowerBound(bytes: Uint8Array, node: number, key: unknown): number {
    const { view, compare } = this.entries.key
    const count = this.count(bytes, node)
    let i = 0
    while (i < count && compare(view(bytes, this.keyAt(node, i)), key) < 0) i++
    return i
  }

  protected root(bytes: Uint8Array, at: number): number {
    return u32(bytes, at + 4) === 0 ? -1 : follow(bytes, at, this.sizeOf(LEAF))
  }

  /** Measured from the parent's start, so that every step leads strictly backwards. */
  protected child(bytes: Uint8Array, node: number, i: number): number {
    const at = this.childAt(node, i)
    if (bytes[node] !== INNER || i32(bytes, at) === NULL_POINTER) return -1
    return follow(bytes, at, this.sizeOf(LEAF) + at - node)
  }

  protected count(bytes: Uint8Array, node: number): number {
    return bytes[node] === INNER ? ENTRIES : Math.min(u32(bytes, node + this.tailAt), ENTRIES)
  }

  private sizeOf(kind: number): number {
    return alignUp(this.tailAt + (kind === LEAF ? 4 : 4 * CHILDREN), this.align)
  }

  protected keyAt(node: number, i: number): number {
    return node + this.keysAt + i * this.entries.key.size
  }

  private valueAt(node: number, i: number): number {
    return node + this.valuesAt + i * this.entries.value.size
  }

  private childAt(node: number, i: number): number {
    return node + this.tailAt + 4 * i
  }
}

/** `BTreeMap` and `BTreeSet`. */
export function btreeStorage(entries: Entries): Storage {
  return new BTree(entries)
}
