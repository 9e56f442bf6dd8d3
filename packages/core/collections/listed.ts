import { noteSlice, placeSlice } from '../state/notes.js'
import { u32 } from '../view/peek.js'
import { EntryRun } from './run.js'
import { runPlaces, sortedDistinct, type Entries, type EntryAt, type Storage } from './storage.js'

/** `AsVec`: a plain `Vec` of entries. It is smaller than a table, and a lookup reads all of it. */
export function listStorage(entries: Entries, sorted = false): Storage {
  const run = new EntryRun(entries)
  const places = (bytes: Uint8Array, at: number): Iterable<EntryAt> =>
    runPlaces(entries, bytes, at, u32(bytes, at + 4))
  return {
    sorted,
    place: placeSlice,
    note(notes, at, keys, entry) {
      const order = sortedDistinct(keys, entries)
      noteSlice(notes, at, run.write(sorted ? order : [...keys.keys()], entry), keys.length)
    },
    walk: (reader, at, visit, results) =>
      run.walk(reader, at, reader.data.getUint32(at + 4, true), visit, results),
    *places(bytes, at, from) {
      const { view, compare } = entries.key
      for (const place of places(bytes, at))
        if (!from || compare(view(bytes, place[0]), from[0]) >= 0) yield place
    },
    find(bytes, at, key) {
      for (const [keyAt, valueAt] of places(bytes, at))
        if (entries.key.matches(bytes, keyAt, key)) return valueAt
      return -1
    },
  }
}

/** `AsVec` on a B-tree. */
export function sortedListStorage(entries: Entries): Storage {
  return listStorage(entries, true)
}
