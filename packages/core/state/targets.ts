// What a reader or a writer remembers of the targets of shared pointers.

export type Flavor = 'rc' | 'arc' | 'weak'

export interface Target {
  flavor: Flavor
  readonly layout: string
  count: number
  done: boolean
}

export interface WrittenTarget extends Target {
  position: number
  /** The same value under another type or flavour, which Rust holds in another allocation. */
  readonly other: WrittenTarget | undefined
}

export interface ReadTarget extends Target {
  values?: Map<string, unknown>
}
