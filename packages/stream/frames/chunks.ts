export interface Pulled {
  readonly done?: boolean
  readonly value?: unknown
}

/** Where chunks come from. */
export interface Chunks {
  pull(): Pulled | Promise<Pulled>
  /** Tells a source that has neither ended nor failed that no more will be read. */
  cancel(reason: unknown): unknown
  /** Called last, however reading ends. */
  release?(): void
}
