// What the parts of a comparison between a stored layout and a current one share.
import { layoutOf, type Type } from '../../packages/schema/index.js'
import { spell } from './spell.js'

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
}

export const show = (type: Type): string => spell(type, (each) => ('name' in each ? each.name : 'Recursive'))

export const sizeOf = (type: Type): number => layoutOf(type).size

export class Comparison {
  readonly changes: Change[] = []
  /** Shifts of bytes. They follow from a change, and are worth telling only where that looks harmless. */
  readonly shifts: Change[] = []
  /** A queue rather than recursion, since chains of classes can be thousands long. */
  readonly pairs: [old: Type, now: Type, place: Place][] = []
  private readonly seen = new Map<Type, Map<Type, Set<string>>>()

  compare(old: Type, now: Type, place: Place): void {
    const partners = this.seen.get(old) ?? new Map<Type, Set<string>>()
    const places = partners.get(now) ?? new Set<string>()
    this.seen.set(old, partners.set(now, places))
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

  safe({ path }: Pick<Place, 'path'>, text: string): void {
    this.changes.push({ path, text, verdict: 'safe' })
  }

  safeIf({ path }: Place, text: string, condition: string): void {
    this.changes.push({ path, text, verdict: 'conditional', condition })
  }

  breaks({ path }: Place, text: string): void {
    this.changes.push({ path, text, verdict: 'breaking' })
  }

  shift({ path, inBincode }: Omit<Place, 'room'>, text: string): void {
    if (!inBincode) this.shifts.push({ path, text, verdict: 'breaking' })
  }
}
