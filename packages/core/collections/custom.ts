// `CustomHash` and `CustomOrder`. Only Rust knows where their keys belong, so a lookup reads every key, and nothing is
// written in which a key's place would be a guess.
import { SetupError } from '../base/errors.js'
import { Fault } from '../base/fault.js'
import { IN_PASSING } from '../base/options.js'
import type { Derives } from '../codec/codec.js'
import { FINGERPRINT, type View } from '../codec/view-keys.js'
import { out } from '../state/output.js'
import { BTree } from './btree.js'
import { entriesToWrite } from './columns.js'
import { formOf, type CollectionSpec } from './define.js'
import { listStorage } from './listed.js'
import { sortedDistinct, type Entries, type Lookup, type Storage } from './storage.js'
import { storedCodec } from './stored.js'

/** The entries of `layout`, searched one by one. */
function scan({ key }: Entries, layout: Lookup): Lookup {
  return {
    places: (bytes, at) => layout.places(bytes, at),
    find(bytes, at, wanted) {
      for (const [keyAt, valueAt] of layout.places(bytes, at))
        if (key.matches(bytes, keyAt, wanted)) return valueAt
      return -1
    },
  }
}

export const scanned =
  (lookup: (entries: Entries) => Lookup) =>
  (entries: Entries): Lookup =>
    scan(entries, lookup(entries))

/** An empty table is the same under every hasher. */
export function checkUnhashed(keys: readonly unknown[]): void {
  if (keys.length > 0 && out.exact !== IN_PASSING)
    throw new Fault(
      'CUSTOM_KEYS',
      'a CustomHash can be written only while it is empty, since its hasher is in Rust',
    )
}

function range(): never {
  throw new SetupError(
    'NOT_DERIVED',
    'A CustomOrder has no range, since its order is in Rust. Iterate over it, which follows that order.',
  )
}

/** Equal keys are refused as in any map. */
function asGiven(keys: readonly unknown[], entries: Entries): number[] {
  sortedDistinct(keys, entries)
  return [...keys.keys()]
}

export function customBtreeStorage(entries: Entries): Storage {
  const tree = new BTree(entries, asGiven)
  return {
    ...scan(entries, tree),
    range,
    place: tree.place,
    note: tree.note.bind(tree),
    walk: tree.walk.bind(tree),
  }
}

/** `AsVec` on such a tree. */
export function customListStorage(entries: Entries): Storage {
  return { ...listStorage(entries), range }
}

/**
 * A view of the type has its keys in Rust's order, and so is written as it lies. A `Map` may have begun in that
 * order, but `set` puts a new key last, wherever it belongs.
 */
export function customOrderCodec(spec: CollectionSpec<Storage>): Omit<Derives, 'size' | 'align'> {
  const codec = storedCodec(spec)
  return {
    ...codec,
    note(notes, at, collection) {
      if (out.exact === IN_PASSING || (collection as View | undefined)?.[FINGERPRINT] === spec.fingerprint)
        return codec.note(notes, at, collection)
      const [keys, values] = entriesToWrite(
        collection,
        formOf(spec),
        spec.primitive ? undefined : spec.key.compare,
      )
      if (keys.length > 1) {
        throw new Fault(
          'CUSTOM_KEYS',
          'a CustomOrder of several keys can be written only from its view, since its order is in Rust',
        )
      }
      // An iterator has been used up by now.
      codec.note(notes, at, spec.value ? keys.map((key, i) => [key, values[i]]) : keys)
    },
  }
}
