import type { Reader } from '../state/reader.js'
import { BTree } from './btree.js'
import { misplaced, Samples } from './samples.js'
import type { Entries, Storage, Visit } from './storage.js'

class SampledBTree extends BTree {
  private readonly samples = new Samples()

  override walk<T>(reader: Reader, at: number, visit: Visit<T>, results?: T[]): void {
    super.walk(reader, at, visit, results)
    const { samples } = this
    if (results || reader.data.getUint32(at + 4, true) < 2 || !samples.areWanted(reader)) return
    const { view, compare } = this.entries.key
    let before: [key: unknown] | undefined
    for (const [keyAt] of this.places(reader.source, at)) {
      const key = view(reader.source, keyAt)
      if (before && compare(before[0], key) > 0)
        throw misplaced(key, keyAt, 'is out of order', 'has its own Ord for the keys, declare CustomOrder<…>')
      if (before && --samples.left === 0) return
      before = [key]
    }
  }
}

/** A B-tree whose validation compares a few neighbours. */
export function sampledBtreeStorage(entries: Entries): Storage {
  return new SampledBTree(entries)
}
