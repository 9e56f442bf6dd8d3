import type { Transform } from 'node:stream'
import { promisify } from 'node:util'
import { brotliCompress, constants, createBrotliCompress, createGzip, gzip as gzipAtOnce } from 'node:zlib'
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

/** Below this size, a stream and pages of its own cost a file more than they save. */
const MIN_STREAMED_SIZE = 1 << 16

/** What a compressor makes of the content, if that is smaller. */
async function ifSmaller<Options>(
  content: Uint8Array,
  options: Options,
  atOnce: (content: Uint8Array, options: Options) => Promise<Uint8Array>,
  createStream: (options: Options) => Transform,
): Promise<Uint8Array | null> {
  const limit = content.length
  if (limit < MIN_STREAMED_SIZE) {
    const bytes = await atOnce(content, options)
    // A copy, because zlib's result keeps the whole of its work buffer alive.
    return bytes.length < limit ? new Uint8Array(bytes) : null
  }
  // A buffer that shrinks gives its memory back at once, where garbage would pile up to several times the file.
  const pages = new ResizableBuffer(0, { maxByteLength: limit })
  const output = new Uint8Array(pages)
  let size = 0
  try {
    for await (const chunk of createStream(options).end(content) as AsyncIterable<Uint8Array>) {
      if (size + chunk.length >= limit) return null
      pages.resize(size + chunk.length)
      output.set(chunk, size)
      size += chunk.length
    }
    return output.slice(0, size)
  } finally {
    pages.resize(0)
  }
}

async function gzipOf(content: Uint8Array): Promise<Uint8Array | null> {
  const bytes = await ifSmaller(
    content,
    { level: constants.Z_BEST_COMPRESSION },
    promisify(gzipAtOnce),
    createGzip,
  )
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
  return {
    gzip,
    brotli: await ifSmaller(content, { params }, promisify(brotliCompress), createBrotliCompress),
  }
}
