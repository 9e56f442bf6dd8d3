import type { Derived } from 'zerive'

/** The installed packages' files. Paths start in node_modules. */
export interface Files {
  /** The folder of each package of the lock file. */
  readonly packages: readonly string[]
  /** The files right inside `folder` whose names match. */
  list(folder: string, name: RegExp): string[]
  text(path: string): string
  json<T>(path: string): T
}

/** Values by the name that a failure shows. */
export type Samples<T> = Record<string, T>

export interface Property {
  readonly owner: Record<string, unknown>
  readonly key: string
  /** From the root, such as `.body[0].id`. */
  readonly path: string
}

/** What a file of cases/ exports. */
export interface Case {
  readonly Root: Derived<unknown>
  samples(files: Files): Samples<unknown>
  /** The properties that the data has and the type lacks, going by its declarations. Exactly these are lost. */
  undeclared?(property: Property): boolean
  /** For a sample that breaks its own type, the path of the `SerializeError`. */
  refusedAt?(name: string, value: unknown): RegExp | undefined
  /** The paths of objects whose keys must keep their order. */
  readonly ordered?: RegExp
}

export function samplesFrom<T>(paths: readonly string[], load: (path: string) => T): Samples<T> {
  return Object.fromEntries(paths.map((path) => [path, load(path)]))
}
