import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const target = join(import.meta.dirname, '../target')

/** Both sides of each schema stay here after a run, for reading when one fails. */
export const folder = join(target, 'schemas')

/** Cargo goes by the time of a file, so one that is left alone is not compiled again. */
export function writeIfChanged(path: string, text: string): string {
  mkdirSync(dirname(path), { recursive: true })
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text)
  return path
}
