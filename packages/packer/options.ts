import type { CacheControl } from '../pack/format.js'

export interface BuildOptions {
  /** Whether to keep a gzip copy of each file that it makes smaller. True by default. */
  readonly gzip?: boolean
  /** The same for Brotli. */
  readonly brotli?: boolean
  /** By glob, and the last that matches wins. By default HTML is `no-cache`, and all else `max-cache`. */
  readonly cacheControl?:
    Readonly<Record<string, CacheControl>> | readonly (readonly [string, CacheControl])[]
  /** Called as each file is done. */
  readonly onProgress?: (progress: Progress) => void
  /**
   * Told of a glob that matches nothing or has two meanings, before anything is written. It may throw to stop
   * that. By default, `process.emitWarning`.
   */
  readonly onWarning?: (message: string) => void
}

export interface PackOptions extends BuildOptions {
  /** Whether to pack what symbolic links lead to, or to leave them out. True by default. */
  readonly followLinks?: boolean
  /** Globs of files and folders to leave out, from the packed folder or from the working directory. */
  readonly exclude?: readonly string[]
  /** Writes an ES module that exports the bytes. By default, if the output ends in .js, .mjs, .ts or .mts. */
  readonly module?: boolean
}

export interface Progress {
  readonly path: string
  readonly done: number
  readonly total: number
}

/** Sizes are in bytes. */
export interface PackSummary {
  readonly files: number
  readonly content: number
  readonly gzip: number
  readonly brotli: number
  /** Of the pack, which a module holds as base64. */
  readonly size: number
}
