// The maps of any format. 0.8 has the structures of packages/core/collections, and 0.7 has others.
import { alignUp, NULL_POINTER, type MapType, type Type } from '../../../packages/schema/index.js'
import { asDeclared, type Placed } from './arrange.js'
import type { Geometry } from './geometry.js'
import { need, type Ledger } from './ledger.js'

/** What the walk of a whole value lends to that of a map. */
export interface Walk {
  readonly ledger: Ledger
  readonly geometry: Geometry
  value(type: Type, at: number): void
  /** Where the pointer at `at` leads. */
  target(at: number): number
  /** `count` things side by side, behind the pointer at `at`. */
  slice(at: number, count: number, item: Placed, visit: (at: number) => void): void
}

const NO_VALUE: Type = { kind: 'constant', value: undefined }
const GROUP = 16
const EMPTY = 0xff
const NODE_ENTRIES = 5
const OLD_INNER = 0x8000
/** 0.7 aligns an inner node for a struct of the writer's own `usize`s. */
const OLD_INNER_ALIGN = 8

class MapWalk {
  private readonly ledger: Ledger
  private readonly geometry: Geometry
  private readonly word: number
  private readonly value: Type
  private readonly entry: Placed

  constructor(
    private readonly walk: Walk,
    private readonly type: MapType,
  ) {
    ;({ ledger: this.ledger, geometry: this.geometry } = walk)
    this.word = this.geometry.word.size
    this.value = type.value ?? NO_VALUE
    this.entry = this.geometry.struct([type.key, this.value].map(this.geometry.of))
  }

  private readonly visitEntry = (at: number): void => {
    this.walk.value(this.type.key, at + this.entry.offsets[0]!)
    this.walk.value(this.value, at + this.entry.offsets[1]!)
  }

  run(at: number, count: number): void {
    this.walk.slice(at, count, this.entry, this.visitEntry)
  }

  table(at: number): void {
    const { ledger, word } = this
    const [length, capacity] = [ledger.count(at + word), ledger.count(at + 2 * word)]
    const isIndexed = this.type.flavor === 'index'
    if (isIndexed) this.run(at + 3 * word, length)
    if (length === 0) return need(capacity === 0 && ledger.offset(at) === NULL_POINTER)
    need(length < capacity)
    const { size, align } = isIndexed ? this.geometry.word : this.entry
    const controls = this.walk.target(at)
    const count = alignUp(capacity, GROUP) + GROUP - 1
    ledger.claim(controls - capacity * size, capacity * size + count, align, at, () => {
      let occupied = 0
      for (const [i, control] of ledger.use(controls, count).subarray(0, capacity).entries()) {
        if (control === EMPTY) continue
        occupied++
        const bucket = controls - (i + 1) * size
        if (isIndexed) need(ledger.count(bucket) < length)
        else this.visitEntry(bucket)
      }
      need(occupied === length)
    })
  }

  tree(at: number): void {
    const { ledger, geometry, word } = this
    if (ledger.count(at + word) === 0) return need(ledger.offset(at) === NULL_POINTER)
    const columns = [this.type.key, this.value].map((type): Type => ({
      kind: 'array',
      element: type,
      length: NODE_ENTRIES,
    }))
    const head = asDeclared(columns.map(geometry.of), 1)
    const [leaf, inner] = [1, NODE_ENTRIES + 1].map((words) =>
      asDeclared([head, ...Array<Placed>(words).fill(geometry.word)]),
    )
    const visit = (pointer: number): void => {
      const node = this.walk.target(pointer)
      const kind = ledger.integer(node, 1)
      need(kind <= 1)
      const { size, align, offsets } = (kind === 0 ? leaf : inner)!
      ledger.claim(node, size, align, pointer, () => {
        const count = kind === 0 ? ledger.count(node + offsets[1]!) : NODE_ENTRIES
        need(count <= NODE_ENTRIES)
        for (const [column, type] of [this.type.key, this.value].entries())
          for (let i = 0; i < count; i++)
            this.walk.value(type, node + head.offsets[column]! + i * geometry.of(type).size)
        for (const offset of kind === 0 ? [] : offsets.slice(1))
          if (ledger.offset(node + offset) !== NULL_POINTER) visit(node + offset)
      })
    }
    visit(at)
  }

  /** A length, then pointers: to the displacements of a perfect hash, to an index map's pivots, and to the entries. */
  oldTable(at: number): void {
    const { ledger, geometry, word } = this
    const length = ledger.count(at)
    const isIndexed = this.type.flavor === 'index'
    this.walk.slice(at + word, length, geometry.scalar(4), (each) => ledger.use(each, 4))
    if (isIndexed)
      this.walk.slice(at + 2 * word, length, geometry.word, (each) => need(ledger.count(each) < length))
    this.run(at + (isIndexed ? 3 : 2) * word, length)
  }

  /** A B+ tree. A node is a header and a run: of entries in a leaf, and otherwise of children with their first keys. */
  oldTree(at: number): void {
    const { ledger, geometry, word } = this
    if (ledger.count(at) === 0) return need(at + word + ledger.offset(at + word) === 0)
    const header = geometry.struct([geometry.scalar(2), geometry.word, geometry.word])
    const [metaAt, sizeAt, linkAt] = header.offsets as [number, number, number]
    const child = geometry.struct([geometry.word, geometry.of(this.type.key)])
    const visit = (pointer: number): void => {
      const node = this.walk.target(pointer)
      const meta = ledger.integer(node + metaAt, 2)
      const [isInner, count] = [meta >= OLD_INNER, meta % OLD_INNER]
      const item = isInner ? child : this.entry
      const start = alignUp(header.size, item.align)
      const align = Math.max(header.align, item.align, isInner ? OLD_INNER_ALIGN : 1)
      ledger.claim(node, start + count * item.size, align, pointer, () => {
        ledger.count(node + sizeAt)
        // A leaf's link leads to the next leaf, which its parent has too.
        if (isInner) visit(node + linkAt)
        else ledger.offset(node + linkAt)
        for (let i = 0, next = node + start; i < count; i++, next += item.size) {
          if (!isInner) this.visitEntry(next)
          else {
            visit(next + child.offsets[0]!)
            this.walk.value(this.type.key, next + child.offsets[1]!)
          }
        }
      })
    }
    visit(at + word)
  }
}

export function walkMap(walk: Walk, type: MapType, at: number): void {
  const map = new MapWalk(walk, type)
  const { format } = walk.geometry
  if (type.listed) map.run(at, walk.ledger.count(at + format.word))
  else if (format.version === '0.8') map[type.flavor === 'btree' ? 'tree' : 'table'](at)
  else map[type.flavor === 'btree' ? 'oldTree' : 'oldTable'](at)
}
