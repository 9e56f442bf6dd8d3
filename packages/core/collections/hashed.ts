import { pairLayout, type Entries, type Storage } from './storage.js'
import { bucketsOf, findInTable, walkTable, writeTable } from './table.js'

const itself = (at: number): number => at

/** `HashMap` and `HashSet`: the entries are the table's buckets. */
export function hashStorage(entries: Entries): Storage {
  const pair = pairLayout(entries)
  const { size, valueAt } = pair
  return {
    write(writer, data, at, keys, entry) {
      writeTable(writer, data, at, entries, keys, pair, (index, out, to) =>
        entry(index, out, to, to + valueAt),
      )
    },
    walk: (reader, at, visit, results) => walkTable(reader, at, pair, visit, results),
    *places(bytes, at) {
      for (const bucket of bucketsOf(bytes, at, size)) yield [bucket, bucket + valueAt]
    },
    find(bytes, at, key) {
      const found = findInTable(bytes, at, entries, key, size, itself)
      return found < 0 ? -1 : found + valueAt
    },
  }
}
