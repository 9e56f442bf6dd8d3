import { readFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'

export interface Environment {
  readonly node: string
  readonly platform: string
  readonly cpu: string
  readonly cores: number
  readonly peers: Readonly<Record<string, string>>
}

export function describeEnvironment(): Environment {
  // The path is relative to the built file, in dist/report.
  const manifest = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  return {
    node: process.versions.node,
    platform: `${process.platform} ${process.arch}`,
    cpu: cpus()[0]?.model ?? 'unknown processor',
    cores: availableParallelism(),
    peers: manifest.dependencies,
  }
}
