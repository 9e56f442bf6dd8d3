import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'

export interface InstalledCompiler {
  readonly folder: string
  readonly version: string
  readonly major: number
}

/** The `typescript` package whose `tsc` a project runs. That is ours, if it has none and ours was hoisted. */
export function installedCompiler(configPath: string): InstalledCompiler | undefined {
  let manifest: string
  try {
    manifest = createRequire(resolve(configPath)).resolve('typescript/package.json')
  } catch {
    return undefined
  }
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }
  return { folder: dirname(manifest), version, major: Number.parseInt(version) }
}
