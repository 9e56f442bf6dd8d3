import { promisify } from 'node:util'
import { brotliCompress, constants, gzip } from 'node:zlib'
import type { BuildOptions } from './options.js'

/** Brotli's best level takes seconds for each megabyte, so it is not spent on large files or on noise. */
const MAX_THOROUGH_SIZE = 8 << 20
const QUICK_QUALITY = 5

const GZIP_OS_AT = 9
const GZIP_UNKNOWN_OS = 255

async function gzipOf(content: Uint8Array): Promise<Uint8Array> {
  const bytes = await promisify(gzip)(content, { level: constants.Z_BEST_COMPRESSION })
  // The one byte that tells on which system the file was made.
  bytes[GZIP_OS_AT] = GZIP_UNKNOWN_OS
  return bytes
}

/** The copies that are smaller than the content. The work is done on Node's thread pool. */
export async function compress(
  content: Uint8Array,
  options: BuildOptions,
): Promise<Record<'gzip' | 'brotli', Uint8Array | null>> {
  // A copy, because zlib's result keeps the whole of its work buffer alive.
  const ifSmaller = (bytes: Uint8Array): Uint8Array | null =>
    bytes.length < content.length ? new Uint8Array(bytes) : null
  const zipped = options.gzip === false ? undefined : await gzipOf(content)
  const isNoise = zipped !== undefined && content.length > 4096 && zipped.length >= content.length
  const params = {
    [constants.BROTLI_PARAM_QUALITY]:
      isNoise || content.length > MAX_THOROUGH_SIZE ? QUICK_QUALITY : constants.BROTLI_MAX_QUALITY,
    [constants.BROTLI_PARAM_SIZE_HINT]: content.length,
  }
  return {
    gzip: zipped ? ifSmaller(zipped) : null,
    brotli: options.brotli === false ? null : ifSmaller(await promisify(brotliCompress)(content, { params })),
  }
}
