// What an application does with the old library. record.mjs runs this under the release, and the tests run it today.
import { Archive, derive, type Box, type BTreeMap, type IndexMap, type Rc, type Type, type u8 } from 'zerive'
import {
  Collections,
  Converted,
  Drawing,
  Muster,
  Packed,
  Pointers,
  Proto,
  Scalars,
} from './fixtures/compiled/kit.js'
import { Code, Label, Page, Point } from './fixtures/compiled/parts.js'

@Archive
export class Everything {
  first: u8 = 1
  scalars = new Scalars()
  text = 'a text between old classes'
  collections = new Collections()
  pointers = new Pointers()
  /** The old code writes this target, and the new code must find it. */
  shared: Rc<Code> = this.pointers.first
  converted: Converted | null = new Converted()
  packed: Box<Packed> = new Packed()
  drawing = new Drawing()
  either: Label | Point = new Label()
}

@Archive
class Heir extends Code {
  more = 'a field of a new subclass'
}

const many = <T>(length: number, make: (i: number) => T) => Array.from({ length }, (_, i) => make(i))
const changed = <T extends object>(value: T, fields: Partial<Record<keyof T, unknown>>) =>
  Object.assign(value, fields) as T

const text = (i: number) => (i % 3 ? `text number ${i}` : `é${i}`)
const code = (i: number) => new Code(text(i), i)
const point = (i: number) => new Point(i % 256, BigInt(i))
const label = (i: number) =>
  changed(new Label(), { long: i % 2 ? null : text(i), next: i % 5 ? null : new Label() })
const byCode = (count: number) => new Map(many(count, (i) => [code(i), label(i)] as const))

const collections = (count: number) =>
  changed(new Collections(), {
    hashed: new Map(many(count, (i) => [text(i), text(i + 1)])),
    record: Object.fromEntries(many(count, (i) => [text(i), i % 256])),
    set: new Set(many(count, (i) => [1, BigInt(i), 3n, [i], true])),
    indexed: new Map(many(count, (i) => [-i - 1, text(i)])),
    sorted: new Map(many(count, (i) => [text(i), i])),
    listed: new Map(many(Math.min(count, 256), (i) => [i, text(i)])),
    floats: Float64Array.from(many(count, Math.sqrt)),
    numbers: many(3 * count, (i) => i),
    texts: many(count, text),
  })

const drawing = (count: number) =>
  changed(new Drawing(), {
    points: many(count, point),
    labels: many(count, label),
    byCode: byCode(count),
    either: point(count),
    page: new Page(),
  })

const Points = derive<Point[]>()
const Labels = derive<Label[]>()
const Hashed = derive<Map<Code, Label>>()
const Sorted = derive<BTreeMap<Code, Label>>()
const Indexed = derive<IndexMap<Code, Label>>()

export type Sample = [type: Type<unknown>, make: () => unknown]

/** Values that read back as they are. Those called large have blocks that the writer's window cannot hold. */
export const VALUES: Record<string, Sample> = {
  scalars: [Scalars, () => new Scalars()],
  collections: [Collections, () => new Collections()],
  pointers: [Pointers, () => new Pointers()],
  converted: [Converted, () => new Converted()],
  packed: [Packed, () => new Packed()],
  drawing: [Drawing, () => new Drawing()],
  'a field called __proto__': [Proto, () => JSON.parse('{"__proto__":1}')],
  'empty collections': [Collections, () => collections(0)],
  'large collections': [Collections, () => collections(4200)],
  'a large drawing': [Drawing, () => drawing(2100)],
  'a large root': [Page, () => new Page()],
  'fields of a new class': [Everything, () => new Everything()],
  'the base of a new class': [Heir, () => new Heir()],
  'large fields': [derive<[u8, Page, Page | null]>(), () => [1, new Page(), new Page()]],
  'elements without pointers': [Points, () => many(3, point)],
  'large elements without pointers': [Points, () => many(2100, point)],
  elements: [Labels, () => many(3, label)],
  'large elements': [Labels, () => many(700, label)],
  'large elements of every kind': [derive<Everything[]>(), () => many(60, () => new Everything())],
  'a hash map': [Hashed, () => byCode(3)],
  'a large hash map': [Hashed, () => byCode(700)],
  'a B-tree': [Sorted, () => byCode(7)],
  'a large B-tree': [Sorted, () => byCode(700)],
  'an index map': [Indexed, () => byCode(3)],
  'a large index map': [Indexed, () => byCode(700)],
  'a record': [derive<Record<string, Label>>(), () => ({ a: label(0), 'a longer name': label(1) })],
}

const withParcel = (fields: object) =>
  changed(new Packed(), { parcel: { ...new Packed().parcel, ...fields } })

function cycle() {
  const value = new Label()
  return (value.next = value)
}

function spent() {
  const names = ['Ada'].values()
  return changed(new Collections(), { numbers: [], texts: names, nothings: names })
}

/** Values that stand for others, and values that are refused. */
export const INPUTS: Record<string, Sample> = {
  'a formula': [Muster, () => new Muster()],
  'a formula with a large iterator': [Muster, () => new Muster(many(5000, text).values())],
  'iterators in old code': [
    Collections,
    () =>
      changed(new Collections(), {
        hashed: new Collections().hashed.entries(),
        floats: [1, 2],
        numbers: many(9000, (i) => i).values(),
        nothings: [[], []].values(),
      }),
  ],
  'iterators of linked classes': [
    Drawing,
    () => changed(new Drawing(), { points: many(2100, point).values(), labels: many(700, label).values() }),
  ],
  'an iterator in new code': [Labels, () => many(2000, label).values()],
  'an iterator for a tuple': [Scalars, () => changed(new Scalars(), { pair: [1, 2].values() })],
  'a large bincoded value': [
    Packed,
    () => withParcel({ text: 'é😀'.repeat(9000), bytes: new Uint8Array(4e4) }),
  ],
  'an integer out of range': [Scalars, () => changed(new Scalars(), { i16: 2 ** 15 })],
  'a zero': [Scalars, () => changed(new Scalars(), { count: 0 })],
  'a niche': [Scalars, () => changed(new Scalars(), { stars: 255 })],
  'no variant': [Scalars, () => changed(new Scalars(), { mode: 'dim' })],
  'a long tuple': [Scalars, () => changed(new Scalars(), { pair: [1, 2, 3] })],
  'a missing field': [Pointers, () => changed(new Pointers(), { text: undefined })],
  'a lone surrogate': [Collections, () => changed(new Collections(), { texts: ['a', 'lone \ud800 half'] })],
  'a bad key': [Collections, () => changed(new Collections(), { indexed: new Map([['one', '']]) })],
  'a bad value': [Collections, () => changed(new Collections(), { record: { fine: 1, big: 256 } })],
  'an iterator that is used up': [Collections, spent],
  'a failing wrapper': [Converted, () => changed(new Converted(), { byName: new Map([['tea', -1]]) })],
  'a bad address': [Converted, () => changed(new Converted(), { v4: 'home' })],
  'a bad bincoded value': [Packed, () => withParcel({ sorted: new Map([['a', -1]]) })],
  'a bad linked class': [Drawing, () => changed(new Drawing(), { points: [point(1), new Point(256)] })],
  'a subclass': [Pointers, () => changed(new Pointers(), { first: new Heir() })],
  'a cycle': [Drawing, () => changed(new Drawing(), { label: cycle() })],
  'a bad field of a new class': [Everything, () => changed(new Everything(), { drawing: { flag: 1 } })],
  'a bad element': [Labels, () => [...many(700, label), changed(new Label(), { sizes: [1, 0.5] })]],
  'equal keys': [Hashed, () => [code(1), code(1)].map((key) => [key, new Label()])],
}
