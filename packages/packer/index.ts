import type { CacheControl } from '../pack/format.js'
import { build } from './build.js'
import { Finder } from './find.js'
import type { BuildOptions, PackOptions, PackSummary } from './options.js'
import { writeOutput } from './output.js'

export { PackError, type PackErrorCode } from '../pack/errors.js'
export type { BuildOptions, PackOptions, PackSummary, Progress } from './options.js'
export type { CacheControl }

export interface PackEntry {
  /** Gets a leading slash if it has none. */
  readonly path: string
  readonly content: Uint8Array | string
  /** By default, from the path's extension. */
  readonly contentType?: string
  readonly cacheControl?: CacheControl
}

async function finish(finder: Finder, output: string, options: PackOptions): Promise<PackSummary> {
  finder.reportGlobs()
  const { bytes, summary } = await build(finder.items, options, finder.base)
  await writeOutput(output, bytes, options)
  return summary
}

/** Packs every file under a folder, hidden ones too. On an error, an earlier output stays as it was. */
export async function packDirectory(
  directory: string,
  output: string,
  options: PackOptions = {},
): Promise<PackSummary> {
  const finder = await Finder.create(directory, output, options)
  await finder.addAll()
  return finish(finder, output, options)
}

/** Packs files by their paths under `base`. Like `base`, they are named from the working directory. */
export async function packFiles(
  base: string,
  files: Iterable<string>,
  output: string,
  options: PackOptions = {},
): Promise<PackSummary> {
  const finder = await Finder.create(base, output, options)
  for (const file of files) await finder.addListed(file)
  return finish(finder, output, options)
}

/** The bytes of a pack, from contents that are in memory. */
export async function buildPack(
  entries: Iterable<PackEntry>,
  options: BuildOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const items = Array.from(entries, ({ path, content, contentType, cacheControl }) => {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content
    return {
      path: path.replace(/^\/?/, '/'),
      name: path,
      size: bytes.length,
      contentType,
      cacheControl,
      read: () => bytes,
    }
  })
  return (await build(items, options)).bytes
}
