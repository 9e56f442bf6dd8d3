import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export type NodeFormat = 'module' | 'commonjs'

export const TYPESCRIPT_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts']

export function isTypeScript(path: string): boolean {
  return TYPESCRIPT_EXTENSIONS.some((extension) => path.endsWith(extension))
}

/** By Node's rule: the extension, and then `type` in the nearest package.json. */
export function formatOf(path: string): NodeFormat {
  if (path.endsWith('.mts')) return 'module'
  if (path.endsWith('.cts')) return 'commonjs'
  return formatIn(dirname(path))
}

const formats = new Map<string, NodeFormat>()

function formatIn(folder: string): NodeFormat {
  let format = formats.get(folder)
  if (format !== undefined) return format
  const manifest = join(folder, 'package.json')
  if (existsSync(manifest)) {
    const { type } = JSON.parse(readFileSync(manifest, 'utf8').replace(/^\uFEFF/, '')) as { type?: string }
    format = type === 'module' ? 'module' : 'commonjs'
  } else {
    format = dirname(folder) === folder ? 'commonjs' : formatIn(dirname(folder))
  }
  formats.set(folder, format)
  return format
}
