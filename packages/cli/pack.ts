import { existsSync } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { ZeriveError } from '../core/index.js'
import {
  packDirectory,
  packFiles,
  type PackOptions,
  type PackSummary,
  type Progress,
} from '../packer/index.js'
import { fail } from './fail.js'

export type PackInput = { directory: string } | { base: string; files: readonly string[] | 'stdin' }

export interface PackFlags extends Omit<PackOptions, 'gzip' | 'brotli'> {
  readonly useGzip?: boolean
  readonly useBrotli?: boolean
}

/** Windows PowerShell saves a list as UTF-16. The decoder drops the byte order mark, and `cat` may add more. */
function linesOf(bytes: Buffer): string[] {
  const mark = bytes.toString('hex', 0, 2)
  const text = new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(
    bytes,
  )
  return (
    text
      .split(/[\r\n\0]+/)
      .map((line) => line.replace(/^\uFEFF+/, ''))
      .filter((line) => line.trim() !== '')
      // A name may begin or end with a space, but far more often the space is an accident.
      .map((line) => (line === line.trim() || existsSync(line) ? line : line.trim()))
  )
}

function sizeOf(bytes: number): string {
  if (bytes < 1e3) return `${bytes} B`
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`
}

function summaryOf(output: string, { files, size, content, gzip, brotli }: PackSummary): string {
  const parts = `content ${sizeOf(content)}, gzip ${sizeOf(gzip)}, Brotli ${sizeOf(brotli)}`
  return `Packed ${files} ${files === 1 ? 'file' : 'files'} into ${output}: ${sizeOf(size)} (${parts}).`
}

const warn = (message: string): void => console.error(`warning: ${message}`)

const CLEAR_LINE = '\r\x1b[K'

function showProgress({ path, done, total }: Progress): void {
  const line = `${done}/${total} ${path.replace(/\p{C}/gu, '?')}`
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1))
}

async function pack(input: PackInput, output: string, options: PackOptions): Promise<PackSummary> {
  if ('directory' in input) return packDirectory(input.directory, output, options)
  const files = input.files === 'stdin' ? linesOf(await buffer(process.stdin)) : input.files
  return packFiles(input.base, files, output, options)
}

/** Runs `zerive pack` and gives its exit code. */
export async function runPack(
  input: PackInput,
  output: string,
  { useGzip, useBrotli, ...flags }: PackFlags,
): Promise<number> {
  const { isTTY } = process.stderr
  const options = {
    ...flags,
    gzip: useGzip,
    brotli: useBrotli,
    onProgress: isTTY ? showProgress : undefined,
    onWarning: warn,
  }
  try {
    const summary = await pack(input, output, options).finally(
      () => isTTY && process.stderr.write(CLEAR_LINE),
    )
    console.log(summaryOf(output, summary))
    if (summary.files === 0) warn('the pack is empty.')
    return 0
  } catch (error) {
    if (error instanceof ZeriveError) return fail(error.message)
    throw error
  }
}
