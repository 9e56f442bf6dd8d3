import type { Transform } from 'node:stream'
import { constants, createBrotliCompress, createGzip } from 'node:zlib'
import type { BuildOptions } from './options.js'

/** Brotli's best level takes seconds for each megabyte, so it is not spent on large files or on noise. */
const MAX_THOROUGH_SIZE = 8 << 20
const QUICK_QUALITY = 5

const GZIP_OS_AT = 9
const GZIP_UNKNOWN_OS = 255

/** From ES2024, and in every Node that we support. */
const ResizableBuffer = ArrayBuffer as unknown as new (
  size: number,
  options: { maxByteLength: number },
) => ArrayBuffer & { resize(size: number): void }

/** Below this size, pages of its own cost a file more time than they save memory. */
const MIN_RESIZABLE_SIZE = 1 << 16

/** What a compressor makes of the content, if that is smaller. */
async function ifSmaller(compressor: Transform, content: Uint8Array): Promise<Uint8Array | null> {
  const limit = content.length
  // A buffer that shrinks gives its memory back at once, where garbage would pile up to several times the file.
  const pages = limit < MIN_RESIZABLE_SIZE ? undefined : new ResizableBuffer(0, { maxByteLength: limit })
  const output = new Uint8Array(pages ?? new ArrayBuffer(limit))
  let size = 0
  try {
    for await (const chunk of compressor.end(content) as AsyncIterable<Uint8Array>) {
      if (size + chunk.length >= limit) return null
      pages?.resize(size + chunk.length)
      output.set(chunk, size)
      size += chunk.length
    }
    return output.slice(0, size)
  } finally {
    pages?.resize(0)
  }
}

async function gzipOf(content: Uint8Array): Promise<Uint8Array | null> {
  const bytes = await ifSmaller(createGzip({ level: constants.Z_BEST_COMPRESSION }), content)
  // The one byte that tells on which system the file was made.
  if (bytes) bytes[GZIP_OS_AT] = GZIP_UNKNOWN_OS
  return bytes
}

/** The copies that are smaller than the content. The work is done on Node's thread pool. */
export async function compress(
  content: Uint8Array,
  options: BuildOptions,
): Promise<Record<'gzip' | 'brotli', Uint8Array | null>> {
  const gzip = options.gzip === false ? null : await gzipOf(content)
  if (options.brotli === false) return { gzip, brotli: null }
  const isNoise = options.gzip !== false && gzip === null && content.length > 4096
  const params = {
    [constants.BROTLI_PARAM_QUALITY]:
      isNoise || content.length > MAX_THOROUGH_SIZE ? QUICK_QUALITY : constants.BROTLI_MAX_QUALITY,
    [constants.BROTLI_PARAM_SIZE_HINT]: content.length,
  }
  return { gzip, brotli: await ifSmaller(createBrotliCompress({ params }), content) }
}
