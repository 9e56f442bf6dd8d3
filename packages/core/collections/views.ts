import { Fault } from '../base/fault.js'
import { AT, BYTES, FORM, type View } from '../codec/view-keys.js'
import { readKeys } from '../view/brackets.js'
import { u32 } from '../view/peek.js'
import { extendView, INSPECT, intact, ownEntries, toJson } from '../view/view.js'
import type { Entries, EntryAt, Lookup } from './storage.js'

const KIND: unique symbol = /* @__PURE__ */ Symbol('zerive.kind')

type Visitor = (value: unknown, key: unknown, collection: unknown) => void

interface Collection extends Pick<View, typeof BYTES | typeof AT> {
  readonly [KIND]: Entries & { readonly storage: Lookup }
}

function find(view: Collection, key: unknown): number {
  try {
    return view[KIND].storage.find(view[BYTES], view[AT], key)
  } catch (error) {
    // As in a Map, something that is not a key at all is simply absent. Making a bigint of it is a SyntaxError.
    if (error instanceof TypeError || error instanceof SyntaxError || error instanceof Fault) return -1
    throw error
  }
}

function valueOf(view: Collection, key: unknown): unknown {
  const at = find(view, key)
  return at < 0 ? undefined : view[KIND].value.view(view[BYTES], at)
}

function* placesOf(view: Collection, from?: unknown, to?: unknown): Generator<EntryAt> {
  const { storage, key } = view[KIND]
  for (const place of storage.places(view[BYTES], view[AT], from === undefined ? undefined : [from])) {
    if (to !== undefined && key.compare(key.view(view[BYTES], place[0]), to) >= 0) return
    yield place
  }
}

function* entriesIn(view: Collection, from?: unknown, to?: unknown): Generator<[unknown, unknown]> {
  const { key, value } = view[KIND]
  for (const [keyAt, valueAt] of placesOf(view, from, to))
    yield [key.view(view[BYTES], keyAt), value.view(view[BYTES], valueAt)]
}

/** In a function, since bundlers keep any class that has a symbol for a key, used or not. */
function createPrototypes(): Record<'Map' | 'Set' | 'record', object> {
  abstract class CollectionView {
    declare [BYTES]: Uint8Array;
    declare [AT]: number;
    declare [KIND]: Entries & { readonly storage: Lookup }

    /** Every storage keeps its length after its first pointer. */
    get size(): number {
      return u32(this[BYTES], this[AT] + 4)
    }

    has(key: unknown): boolean {
      return find(this, key) >= 0
    }

    *keys(): Generator<unknown> {
      for (const [keyAt] of placesOf(this)) yield this[KIND].key.view(this[BYTES], keyAt)
    }
  }

  class MapView extends CollectionView {
    get(key: unknown): unknown {
      return valueOf(this, key)
    }

    *values(): Generator<unknown> {
      for (const [, valueAt] of placesOf(this)) yield this[KIND].value.view(this[BYTES], valueAt)
    }

    entries(): Generator<[unknown, unknown]> {
      return entriesIn(this)
    }

    [Symbol.iterator](): Generator<[unknown, unknown]> {
      return entriesIn(this)
    }

    /** Not through `entries`, which a record's named field may hide. */
    forEach(visit: Visitor, thisArg?: unknown): void {
      for (const [key, value] of this) visit.call(thisArg, value, key, this)
    }

    /** An object where the keys allow it, and otherwise a list of entries. */
    toJSON(): unknown {
      const entries = Array.from(intact(this), ([key, value]) => [toJson(key), toJson(value)])
      return entries.every(([key]) => typeof key !== 'object') ? Object.fromEntries(entries) : entries
    }

    [INSPECT](): unknown {
      return new Map(this)
    }
  }

  class SetView extends CollectionView {
    values(): Generator<unknown> {
      return this.keys()
    }

    *entries(): Generator<[unknown, unknown]> {
      for (const key of this.keys()) yield [key, key]
    }

    [Symbol.iterator](): Generator<unknown> {
      return this.keys()
    }

    forEach(visit: Visitor, thisArg?: unknown): void {
      for (const key of this) visit.call(thisArg, key, key, this)
    }

    toJSON(): unknown {
      return toJson([...intact(this)])
    }

    [INSPECT](): unknown {
      return new Set(this)
    }
  }

  // Records have copies of the members, since theirs must lie before the proxy and those of maps need none.
  const members = (from: { prototype: object }): PropertyDescriptorMap =>
    Object.getOwnPropertyDescriptors(from.prototype)
  const record = Object.defineProperties({}, { ...members(CollectionView), ...members(MapView) })
  readKeys(record, valueOf)
  return { Map: MapView.prototype, Set: SetView.prototype, record }
}

let prototypes: ReturnType<typeof createPrototypes> | undefined

/** Newer engines give sets these, and `ReadonlySet` promises them there. */
const ALGEBRA = 'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom'

export function createViewClass(
  entries: Entries,
  storage: Lookup,
  form: 'Map' | 'Set' | 'record',
  { fingerprint, named = [] }: { readonly fingerprint: string; readonly named?: readonly string[] },
): new (bytes: Uint8Array, at: number) => object {
  const isSet = form === 'Set'
  class ArchivedCollection {
    constructor(bytes: Uint8Array, at: number) {
      const self = this as unknown as { [BYTES]: Uint8Array; [AT]: number }
      self[BYTES] = bytes
      self[AT] = at
    }
  }
  const extras: Record<PropertyKey, unknown> = { [KIND]: { ...entries, storage }, [FORM]: form }
  for (const name of named) {
    Object.defineProperty(ArchivedCollection.prototype, name, {
      get(this: Collection): unknown {
        return valueOf(this, name)
      },
    })
  }
  if (storage.range) extras.range = storage.range
  if (storage.sorted) {
    extras.range = function* (this: Collection, from?: unknown, to?: unknown): Generator<unknown> {
      for (const entry of entriesIn(this, from, to)) yield isSet ? entry[0] : entry
    }
  }
  for (const name of isSet ? ALGEBRA.split(' ') : []) {
    extras[name] = function (this: Iterable<unknown>, other: unknown): unknown {
      return Reflect.apply(Reflect.get(Set.prototype, name) as () => unknown, new Set(this), [other])
    }
  }
  extendView(ArchivedCollection, fingerprint, (prototypes ??= createPrototypes())[form], extras)
  if (form === 'record' && !named.includes('constructor'))
    Reflect.deleteProperty(ArchivedCollection.prototype, 'constructor')
  if (named.includes('toJSON'))
    ownEntries<Collection>(
      ArchivedCollection.prototype,
      (view) => entriesIn(view) as Iterable<[string, unknown]>,
    )
  return ArchivedCollection
}
