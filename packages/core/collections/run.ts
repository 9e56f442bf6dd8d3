// Entries side by side behind a pointer, as index maps and `AsVec` keep them.
import type { Reader } from '../state/reader.js'
import type { Writer } from '../state/writer.js'
import { follow } from '../view/peek.js'
import { pairLayout, type Entries, type Place, type WriteEntry, type Visit } from './storage.js'

export class EntryRun {
  readonly size: number
  readonly align: number
  readonly valueAt: number

  constructor(entries: Entries) {
    ;({ size: this.size, align: this.align, valueAt: this.valueAt } = pairLayout(entries))
  }

  /** Returns the run's position in the archive. */
  write(writer: Writer, order: readonly number[], entry: WriteEntry): number {
    const { size, align, valueAt } = this
    const out = writer.open(order.length * size)
    order.forEach((index, i) => entry(index, out, i * size, i * size + valueAt))
    return writer.close(order.length * size, align)
  }

  walk<T>(reader: Reader, at: number, count: number, visit: Visit<T>, results?: T[]): void {
    const { size, align, valueAt } = this
    const start = at + reader.data.getInt32(at, true)
    const end = reader.enter(at, start, count * size, align)
    if (size === 0) reader.countEmpty(at, count)
    for (let i = 0; i < count; i++) {
      const result = visit(reader, start + i * size, start + i * size + valueAt)
      results?.push(result)
    }
    reader.leave(start + count * size, end)
  }

  *places(bytes: Uint8Array, at: number, count: number): Generator<Place> {
    const { size, valueAt } = this
    const start = follow(bytes, at, count * size)
    for (let i = 0; i < count; i++) yield [start + i * size, start + i * size + valueAt]
  }
}
