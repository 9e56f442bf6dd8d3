// Writes, validates and reads a collection through its storage, with the generated code for its keys and values.
import type { Derives } from '../codec/codec.js'
import type { Note } from '../state/notes.js'
import type { Reader } from '../state/reader.js'
import { blameKey, collectDistinct, entriesToWrite, NO_KEY, withinEntry } from './columns.js'
import { collectionCodec, entriesOf, formOf, type CollectionSpec } from './define.js'
import type { Storage } from './storage.js'

export function storedCodec(spec: CollectionSpec<Storage>): Omit<Derives, 'size' | 'align'> {
  const entries = entriesOf(spec)
  const { key, value } = entries
  const storage = spec.storage(entries)
  const form = formOf(spec)
  const compare = spec.primitive ? undefined : key.compare

  const note: Note = (header, at, collection) => {
    const [keys, values] = entriesToWrite(collection, form, compare)
    let hasBegun = false
    try {
      storage.note(header, at, keys, (index, notes, keyAt, valueAt) => {
        hasBegun = true
        try {
          key.note(notes, keyAt, keys[index])
          value.note(notes, valueAt, values[index])
        } catch (error) {
          throw withinEntry(error, keys[index], collection)
        }
      })
    } catch (error) {
      throw hasBegun ? error : blameKey(error, keys, key)
    }
  }

  const visitor =
    (way: 'check' | 'read') =>
    (reader: Reader, keyAt: number, valueAt: number): [unknown, unknown] => {
      let isSound = false
      try {
        const first = key[way](reader, keyAt)
        isSound = true
        return [first, value[way](reader, valueAt)]
      } catch (error) {
        throw withinEntry(error, isSound && spec.primitive ? key.view(reader.bytes, keyAt) : NO_KEY)
      }
    }
  const [checkEntry, readEntry] = [visitor('check'), visitor('read')]

  return {
    ...collectionCodec(spec),
    note,
    place: storage.place,
    check: (reader, at) => storage.walk(reader, at, checkEntry),
    read(reader, at) {
      const results: [unknown, unknown][] = []
      storage.walk(reader, at, readEntry, results)
      return collectDistinct(results, form, compare)
    },
  }
}
