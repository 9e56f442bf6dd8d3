import type { Reader } from '../state/reader.js'
import { BTree } from './btree.js'
import { NO_KEY } from './columns.js'
import { misplaced, Samples } from './samples.js'
import type { Entries, Storage, Visit } from './storage.js'

class SampledBTree extends BTree {
  private readonly samples = new Samples()

  override walk<T>(reader: Reader, at: number, visit: Visit<T>, results?: T[]): void {
    super.walk(reader, at, visit, results)
    if (results || reader.data.getUint32(at + 4, true) < 2 || !this.samples.areWanted(reader)) return
    this.sample(reader.source, this.root(reader.source, at), NO_KEY)
  }

  /** Compares each key under `node` with the one before it, and gives the last. A generator is far slower. */
  private sample(bytes: Uint8Array, node: number, before: unknown): unknown {
    const { view, compare } = this.entries.key
    const count = this.count(bytes, node)
    for (let i = 0; i <= count && this.samples.left > 0; i++) {
      const child = this.child(bytes, node, i)
      if (child >= 0) before = this.sample(bytes, child, before)
      if (i === count || this.samples.left === 0) break
      this.samples.left--
      const key = view(bytes, this.keyAt(node, i))
      if (before !== NO_KEY && compare(before, key) > 0)
        throw misplaced(
          key,
          this.keyAt(node, i),
          'is out of order',
          'has its own Ord for the keys, declare CustomOrder<…>',
        )
      before = key
    }
    return before
  }
}

/** A B-tree whose validation compares a few neighbours. */
export function sampledBtreeStorage(entries: Entries): Storage {
  return new SampledBTree(entries)
}
