// Entries side by side behind a pointer, as index maps and `AsVec` keep them.
import { close, open } from '../state/notes.js'
import { out } from '../state/output.js'
import type { Reader } from '../state/reader.js'
import { pairLayout, pairPlacer, type Entries, type NoteEntry, type Visit } from './storage.js'

export class EntryRun {
  readonly size: number
  readonly align: number
  readonly valueAt: number

  constructor(private readonly entries: Entries) {
    ;({ size: this.size, align: this.align, valueAt: this.valueAt } = pairLayout(entries))
  }

  /** Returns the run's position in the archive. */
  write(order: readonly number[], entry: NoteEntry): number {
    const { size, align, valueAt } = this
    const start = open(order.length * size)
    const notes = out.data
    order.forEach((index, i) => entry(index, notes, start + i * size, start + i * size + valueAt))
    return close(notes, start, order.length, size, align, pairPlacer(this.entries))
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
}
