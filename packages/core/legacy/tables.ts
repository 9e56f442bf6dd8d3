// Old code has no loops for tables, and names a storage for them.
import { EntryRun } from '../collections/run.js'
import { pairLayout, pairPlacer, type Entries, type Storage } from '../collections/storage.js'
import { notePointer } from '../state/notes.js'
import { out } from '../state/output.js'
import { checkIndices, enterTable, leaveTable, tableCapacity } from '../tables/check.js'
import { EMPTY, ENTRIES_AT } from '../tables/format.js'
import { hashLookup, indexLookup } from '../tables/lookup.js'
import * as table from '../tables/write.js'

const keyCodeOf = ({ key, hash }: Entries): table.KeyCode => ({ ...key, hash: hash! })

export function hashStorage(entries: Entries): Storage {
  const { size, align, valueAt } = pairLayout(entries)
  const [code, place] = [keyCodeOf(entries), pairPlacer(entries)]
  return {
    ...hashLookup(entries),
    place: table.placeTable,
    note(header, at, keys, entry) {
      if (keys.length === 0) return table.noteEmptyTable(header, at)
      const capacity = table.capacityFor(keys.length)
      const controls = table.openTable(keys, capacity, size, code)
      const notes = out.data
      for (let bucket = 0, next = controls - size; bucket < capacity; bucket++, next -= size) {
        const index = table.indexAt(notes, controls, capacity, bucket)
        if (index >= 0) entry(index, notes, next, next + valueAt)
      }
      table.closeTable(header, at, notes, controls, keys.length, size, align, place)
    },
    walk(reader, at, visit, results) {
      const capacity = tableCapacity(reader, at)
      if (capacity === 0) return
      const end = enterTable(reader, at, capacity, size, align)
      const controls = at + reader.data.getInt32(at, true)
      for (let i = 0, next = controls - size; i < capacity; i++, next -= size) {
        if (reader.bytes[controls + i] === EMPTY) continue
        const result = visit(reader, next, next + valueAt)
        results?.push(result)
      }
      leaveTable(reader, controls, capacity, end)
    },
  }
}

export function indexStorage(entries: Entries): Storage {
  const [code, run] = [keyCodeOf(entries), new EntryRun(entries)]
  return {
    ...indexLookup(entries),
    place: table.placeIndexed,
    note(header, at, keys, entry) {
      table.noteIndices(header, at, keys, code)
      notePointer(header, at + ENTRIES_AT, run.write([...keys.keys()], entry))
    },
    walk(reader, at, visit, results) {
      checkIndices(reader, at)
      run.walk(reader, at + ENTRIES_AT, reader.data.getUint32(at + 4, true), visit, results)
    },
  }
}
