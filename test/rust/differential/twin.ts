// A random type is made in both languages at once. Its Rust side is written here, not taken from
// `zerive rust`, so a wrong type or name in that command's output fails to compile.
import type { Random } from '../../fuzz/random.js'

/** One value, as an expression in each language. Equal keys have equal `js`. */
export interface Sample {
  readonly js: string
  readonly rust: string
}

export interface Twin {
  readonly ts: string
  readonly rust: string
  /** Set if `null` or `undefined` is one of its values, which an option around it could not tell apart. */
  readonly nullable?: 'null' | 'undefined'
  sample(draw: Draw): Sample
}

/** The state of drawing one value. */
export interface Draw {
  readonly random: Random
  /** How many recursive types are open. */
  depth: number
  /** The targets of shared pointers, which are bound to variables before the value. */
  readonly targets: (Sample & { readonly type: string; readonly variable: string })[]
}

/** What a type must be fit for. `bincode` takes only standard types, which serde knows already. */
export type Role = 'value' | 'hashed' | 'sorted' | 'bincode'

export interface Request {
  readonly role: Role
  /** How many more levels of containers it may have. */
  readonly room: number
}

/** The state of making one schema. */
export interface Schema {
  readonly random: Random
  readonly declarations: string[]
  /** The types whose fields are being made, which a field may point back to. */
  readonly open: Twin[]
  /** The shared pointers so far. Using one again lets values share a target across fields. */
  readonly pointers: Twin[]
  /** A `Weak` can go with only one of them. */
  readonly flavors: readonly ('Rc' | 'Arc')[]
  /** The root and every class say `records: 'ordered'`. */
  readonly ordered: boolean
  readonly typeNames: string[]
  hasEquals: boolean
  hasOrder: boolean
  twin(request: Request): Twin
}

export type Maker = (schema: Schema, request: Request) => Twin

export const isKey = (role: Role): boolean => role === 'hashed' || role === 'sorted'

export function part(schema: Schema, { role, room }: Request): Twin {
  return schema.twin({ role, room: room - 1 })
}

export function times<T>(count: number, create: () => T): T[] {
  return Array.from({ length: count }, create)
}

export function joined(samples: readonly Sample[]): Sample {
  return { js: samples.map(({ js }) => js).join(', '), rust: samples.map(({ rust }) => rust).join(', ') }
}

/** The same type, with each sample changed. */
export function adapted(twin: Twin, types: Partial<Twin>, change: (sample: Sample) => Partial<Sample>): Twin {
  const sample = (draw: Draw): Sample => {
    const original = twin.sample(draw)
    return { ...original, ...change(original) }
  }
  return { ...twin, ...types, sample }
}
