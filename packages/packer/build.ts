// From named contents to the bytes of a pack.
import { createHash } from 'node:crypto'
import { availableParallelism } from 'node:os'
import { serializedSize, SerializeError, toBytesInto } from '../core/index.js'
import { PackError } from '../pack/errors.js'
import { HEADER_SIZE, MAGIC, PackBody, PackFile, VERSION, type CacheControl } from '../pack/format.js'
import { MAX_ARCHIVE_SIZE } from '../schema/format.js'
import { compress } from './compress.js'
import { contentTypeOf, isHtml } from './content-type.js'
import { cacheControlsOf } from './globs.js'
import type { BuildOptions, PackSummary } from './options.js'

export interface Item {
  /** In the pack. */
  readonly path: string
  /** What errors call it. */
  readonly name: string
  readonly size: number
  readonly contentType?: string
  readonly cacheControl?: CacheControl
  read(): Uint8Array | Promise<Uint8Array>
}

const tooLarge = ({ name }: Item): PackError =>
  new PackError('TOO_LARGE', `With ${name}, the pack would pass the 2 GiB that its format can hold.`, {
    path: name,
  })

/** What can be refused before anything is read. */
function check(sorted: readonly Item[]): void {
  let total = 0
  sorted.forEach((item, i) => {
    if (item.path === sorted[i - 1]?.path) {
      throw new PackError(
        'DUPLICATE_PATH',
        `${item.name} is a duplicate: the pack has ${item.path} already.`,
        { path: item.name },
      )
    }
    if ((total += item.size) > MAX_ARCHIVE_SIZE) throw tooLarge(item)
  })
}

/** After a failure no task is begun, and those under way are waited for. */
async function mapInParallel<T, Result>(
  items: readonly T[],
  task: (item: T) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = []
  let next = 0
  async function work(): Promise<void> {
    try {
      for (let i = next++; i < items.length; i = next++) results[i] = await task(items[i]!)
    } finally {
      next = items.length
    }
  }
  // More than the cores, so that some read while others compress.
  const outcomes = await Promise.allSettled(Array.from({ length: 2 * availableParallelism() }, work))
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason
  return results
}

function serialize(body: PackBody): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(HEADER_SIZE + serializedSize(PackBody, body))
  const header = new DataView(bytes.buffer)
  header.setBigUint64(0, MAGIC, true)
  header.setBigUint64(8, VERSION, true)
  toBytesInto(PackBody, body, bytes.subarray(HEADER_SIZE))
  return bytes
}

/** `base` is the folder that the items come from, if there is one. */
export async function build(
  items: readonly Item[],
  options: BuildOptions,
  base?: string,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; summary: PackSummary }> {
  // The bytes of a hash table depend on the order in which it is filled.
  const sorted = items.toSorted((a, b) => (a.path < b.path ? -1 : a.path > b.path ? 1 : 0))
  check(sorted)
  const cacheControls = cacheControlsOf(
    sorted.map(({ path }) => path),
    base,
    options,
  )

  const sums = { files: 0, content: 0, gzip: 0, brotli: 0 }
  const entries = await mapInParallel(sorted, async (item): Promise<[string, PackFile]> => {
    const { path, contentType = contentTypeOf(path) } = item
    const content = await item.read()
    const { gzip, brotli } = await compress(content, options)
    sums.content += content.length
    sums.gzip += gzip?.length ?? 0
    sums.brotli += brotli?.length ?? 0
    if (sums.content + sums.gzip + sums.brotli > MAX_ARCHIVE_SIZE) throw tooLarge(item)
    const etag = `"${createHash('sha3-256').update(content).digest('hex')}"`
    const cacheControl =
      item.cacheControl ?? cacheControls.get(path) ?? (isHtml(contentType) ? 'no-cache' : 'max-cache')
    sums.files++
    options.onProgress?.({ path, done: sums.files, total: sorted.length })
    return [path, new PackFile(content, gzip, brotli, contentType, etag, cacheControl)]
  })

  try {
    const bytes = serialize(new PackBody(new Map(entries)))
    return { bytes, summary: { ...sums, size: bytes.length } }
  } catch (error) {
    // The contents fit, but not with their table.
    throw error instanceof SerializeError && error.code === 'TOO_LARGE' ? tooLarge(sorted.at(-1)!) : error
  }
}
