import { invalidValue } from '../read/scalars.js'
import { corrupt, follow, u32 } from '../view/peek.js'
import { EntryRun } from './run.js'
import type { Entries, Storage } from './storage.js'
import { findInTable, walkTable, writeTable } from './table.js'

const INDEX = { size: 4, align: 4 }
/** The pointer to the entries follows the table's header. */
const ENTRIES_AT = 12

/** `IndexMap` and `IndexSet`: entries in insertion order, and a table of their indices. */
export function indexStorage(entries: Entries): Storage {
  const run = new EntryRun(entries)
  return {
    write(writer, data, at, keys, entry) {
      writeTable(writer, data, at, entries, keys, INDEX, (index, out, to) => out.setUint32(to, index, true))
      writer.point(data, at + ENTRIES_AT, run.write(writer, [...keys.keys()], entry))
    },
    walk(reader, at, visit, results) {
      const count = reader.data.getUint32(at + 4, true)
      // Made only once the table has shown that the input is as long as the count says.
      let seen: Uint8Array | undefined
      walkTable(reader, at, INDEX, (_, bucket) => {
        const index = reader.data.getUint32(bucket, true)
        seen ??= new Uint8Array(count)
        if (seen[index] !== 0) invalidValue(bucket, `an index below ${count} that no other bucket has`, index)
        seen[index] = 1
      })
      run.walk(reader, at + ENTRIES_AT, count, visit, results)
    },
    places: (bytes, at) => run.places(bytes, at + ENTRIES_AT, u32(bytes, at + 4)),
    find(bytes, at, key) {
      const count = u32(bytes, at + 4)
      const start = follow(bytes, at + ENTRIES_AT, count * run.size)
      const entryOf = (bucket: number): number =>
        u32(bytes, bucket) < count ? start + u32(bytes, bucket) * run.size : corrupt(bucket)
      const found = findInTable(bytes, at, entries, key, INDEX.size, entryOf)
      return found < 0 ? -1 : found + run.valueAt
    },
  }
}
