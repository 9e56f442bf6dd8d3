// The bytes of maps and sets. packages/core/collections describes their formats.
import {
  alignUp,
  layoutOf,
  NULL_POINTER,
  offsetOf,
  type MapType,
  type Type,
} from '../../packages/schema/index.js'
import type { ByteMap } from './byte-map.js'

type Walk = (type: Type, at: number, path: string) => void

const WORD = 4
const GROUP = 16
const EMPTY = 0xff
const NODE_ENTRIES = 5
const NO_VALUE: Type = { kind: 'constant', value: undefined }

class Collection {
  private readonly value: Type
  private readonly pair: Type

  constructor(
    private readonly map: ByteMap,
    private readonly walk: Walk,
    private readonly type: MapType,
    private readonly path: string,
  ) {
    this.value = type.value ?? NO_VALUE
    this.pair = { kind: 'tuple', elements: [type.key, this.value] }
  }

  private entry(label: string, keyAt: number, valueAt = keyAt + offsetOf(this.pair, 1)): void {
    const path = `${this.path}[${label}]`
    this.walk(this.type.key, keyAt, this.type.value ? `${path}.key` : path)
    this.walk(this.value, valueAt, `${path}.value`)
  }

  /** Entries side by side, behind the pointer at `at`. */
  run(at: number, count: number): void {
    const { size } = layoutOf(this.pair)
    const start = this.map.pointer(at, this.path, ', the entries')
    this.map.claim(start, count * size, () => {
      for (let i = 0; i < count; i++) this.entry(`entry ${i}`, start + i * size)
    })
  }

  /** The buckets of an index map hold the indices of its entries, and those of a hash map the entries. */
  table(at: number): void {
    const { map, path } = this
    const isIndex = this.type.flavor === 'index'
    const size = isIndex ? WORD : layoutOf(this.pair).size
    const length = map.count(at + WORD, path)
    const capacity = map.count(at + 2 * WORD, path, 'capacity')
    if (isIndex) this.run(at + 3 * WORD, length)
    if (capacity === 0) return map.add(at, WORD, path, 'no table')
    const controls = map.pointer(at, path, `, the control bytes${this.type.custom ? ' of a CustomHash' : ''}`)
    const count = alignUp(capacity, GROUP) + GROUP - 1
    map.claim(controls - capacity * size, capacity * size + count, () => {
      map.add(controls, capacity, path, 'control bytes: ff is an empty bucket, others are hash bits')
      map.add(
        controls + capacity,
        count - capacity,
        path,
        'control bytes, mirrored and filled up for probing',
      )
      for (let i = 0; i < capacity; i++) {
        const bucket = controls - (i + 1) * size
        if (map.bytes[controls + i] === EMPTY) map.add(bucket, size, `${path}[bucket ${i}]`, 'empty')
        else if (isIndex) map.count(bucket, `${path}[bucket ${i}]`, 'entry')
        else this.entry(`bucket ${i}`, bucket)
      }
    })
  }

  /** The node behind the pointer at `at`, which belongs to `owner`. Nodes are named by their offsets. */
  node(at: number, owner: string): void {
    const { map } = this
    const [key, value] = [layoutOf(this.type.key), layoutOf(this.value)]
    const align = Math.max(key.align, value.align, WORD)
    const node = map.pointer(at, owner, `, a node${this.type.custom ? ' of a CustomOrder' : ''}`)
    const valuesAt = alignUp(key.align + NODE_ENTRIES * key.size, value.align)
    const tailAt = alignUp(valuesAt + NODE_ENTRIES * value.size, align)
    const isInner = map.bytes[node] === 1
    const label = `node ${map.base + node}`
    const path = `${this.path}[${label}]`
    map.claim(node, alignUp(tailAt + WORD * (isInner ? NODE_ENTRIES + 1 : 1), align), () => {
      map.add(node, 1, path, `tag: ${['leaf', 'inner node'][map.bytes[node]!] ?? 'no variant'}`)
      const count = isInner ? NODE_ENTRIES : Math.min(map.count(node + tailAt, path), NODE_ENTRIES)
      const keyAt = (i: number): number => node + key.align + i * key.size
      const valueAt = (i: number): number => node + valuesAt + i * value.size
      for (let i = 0; i < count; i++) this.entry(`${label}, entry ${i}`, keyAt(i), valueAt(i))
      map.add(keyAt(count), (NODE_ENTRIES - count) * key.size, path, 'unused keys')
      map.add(valueAt(count), (NODE_ENTRIES - count) * value.size, path, 'unused values')
      for (let i = 0; isInner && i <= NODE_ENTRIES; i++) {
        const child = node + tailAt + i * WORD
        if (map.u32(child) === NULL_POINTER) map.add(child, WORD, path, 'no child')
        else this.node(child, path)
      }
    })
  }
}

export function walkCollection(map: ByteMap, walk: Walk, type: MapType, at: number, path: string): void {
  const collection = new Collection(map, walk, type, path)
  if (type.listed) collection.run(at, map.count(at + WORD, path))
  else if (type.flavor !== 'btree') collection.table(at)
  else if (map.count(at + WORD, path) > 0) collection.node(at, path)
  else map.add(at, WORD, path, 'no tree')
}
