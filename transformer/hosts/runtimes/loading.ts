// What the loaders of Bun and Deno have in common.
import { existsSync } from 'node:fs'

export const SOURCE = /\.([cm]?ts|tsx)$/

export function isSourceFile(path: string): boolean {
  return SOURCE.test(path) && !/\.d\.[cm]?ts$/.test(path)
}

/** The files that are worth a watcher. */
export function editable(paths: readonly string[]): string[] {
  return [...new Set(paths)].filter((path) => !/[\\/]node_modules[\\/]/.test(path) && existsSync(path))
}
