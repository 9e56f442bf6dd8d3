// What the parts of a comparison between a stored layout and a current one share.
import { layoutOf, type Type } from '../../packages/schema/index.js'
import { show } from './show.js'

/** Whether stored data is read correctly: always, on a condition that only the user can judge, or not. */
export type Verdict = 'safe' | 'conditional' | 'breaking'

export interface Change {
  readonly path: string
  readonly text: string
  readonly verdict: Verdict
  /** What must hold for a conditional change to be safe. */
  readonly condition?: string
}

export interface Place {
  readonly path: string
  /** How many bytes from here on were the stored value's own or padding, which is written as zeros. */
  readonly room: number
  /** Bincode has no offsets, and numbers variants by position. */
  readonly inBincode?: boolean
  /** A key's hash and order decide where it is stored. */
  readonly inKey?: boolean
  /** The change that led here, from a conversion to what it stores. Another change of type here is the same one. */
  readonly told?: Change
}

export const SAME_MEANING = 'it means what it did'

export const changed = (old: Type, now: Type): string => `changed from ${show(old)} to ${show(now)}`

export const sizeOf = (type: Type): number => layoutOf(type).size

function entryOf(table: Map<Type, Map<Type, Set<string>>>, old: Type, now: Type): Set<string> {
  const partners = table.get(old) ?? new Map<Type, Set<string>>()
  const entry = partners.get(now) ?? new Set<string>()
  table.set(old, partners.set(now, entry))
  return entry
}

export class Comparison {
  readonly changes: Change[] = []
  /** Shifts of bytes. They follow from a change, and are worth telling only where that looks harmless. */
  readonly shifts: Change[] = []
  /** A queue rather than recursion, since chains of classes can be thousands long. */
  private readonly pairs: [old: Type, now: Type, place: Place][] = []
  private readonly seen = new Map<Type, Map<Type, Set<string>>>()

  compare(old: Type, now: Type, place: Place): void {
    const places = entryOf(this.seen, old, now)
    const key = `${place.room} ${place.inBincode} ${place.inKey}`
    if (!places.has(key)) this.pairs.push([old, now, place])
    places.add(key)
  }

  /** For a root, an element or a pointer's target, which no padding follows and whose size says where it is. */
  compareAlone(old: Type, now: Type, place: Omit<Place, 'room'>): void {
    const [before, after] = [layoutOf(old), layoutOf(now)]
    this.compare(old, now, { ...place, room: before.size })
    if (before.size !== after.size)
      this.shift(place, `its size went from ${before.size} to ${after.size} bytes`)
    else if (before.align < after.align)
      this.shift(place, `its alignment went from ${before.align} to ${after.align} bytes`)
  }

  /** Compares every pair that is waiting. One pair can be met at many places, and is told at the first. */
  run(comparePair: (c: Comparison, old: Type, now: Type, place: Place) => void): void {
    const told = new Map<Type, Map<Type, Set<string>>>()
    for (const [old, now, place] of this.pairs) {
      const start = this.changes.length
      comparePair(this, old, now, place)
      const known = entryOf(told, old, now)
      for (const change of this.changes.splice(start)) {
        const key = JSON.stringify({ ...change, path: change.path.slice(place.path.length) })
        if (!known.has(key)) this.changes.push(change)
        known.add(key)
      }
    }
  }

  safe(place: Place, text: string): Change {
    return this.tell(place, text, 'safe')
  }

  safeIf(place: Place, text: string, condition: string): Change {
    return this.tell(place, text, 'conditional', condition)
  }

  breaks(place: Place, text: string): void {
    this.tell(place, text, 'breaking')
  }

  private tell({ path, told }: Place, text: string, verdict: Verdict, condition?: string): Change {
    if (told?.path === path && this.changes.includes(told) && text.startsWith('changed from')) {
      if (verdict === 'safe' || told.verdict === 'breaking') return told
      const both = [...new Set([told.condition, condition])].filter(Boolean).join(' and ')
      return Object.assign(told, { verdict, condition: verdict === 'conditional' ? both : undefined })
    }
    const change = { path, text, verdict, condition }
    this.changes.push(change)
    return change
  }

  shift({ path, inBincode }: Omit<Place, 'room'>, text: string): void {
    if (!inBincode) this.shifts.push({ path, text, verdict: 'breaking' })
  }
}
