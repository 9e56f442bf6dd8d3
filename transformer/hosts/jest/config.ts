import { createRequire } from 'node:module'
import { isAbsolute, join, resolve } from 'node:path'

export const ENTRY = 'zerive/jest'
export const SETUP = 'zerive/jest/setup'
/** Spelled as few configs would, since an equal key would replace the entry that we hand files on to. */
export const PATTERN = '\\.(?:[cm]?ts|tsx)$'
/** Jest has this entry only while the config and its preset have no other. */
export const DEFAULT_TRANSFORM = { '\\.[jt]sx?$': 'babel-jest' }

interface Config {
  readonly rootDir?: string
  readonly preset?: string
  readonly transform?: Readonly<Record<string, unknown>>
  readonly dependencyExtractor?: string
  readonly setupFiles?: readonly string[]
  readonly projects?: readonly unknown[]
}

/** Throws if the preset cannot be loaded. */
export function presetHasTransform(preset: string, rootDir: string): boolean {
  if (/^ts-jest(\/|$)/.test(preset)) return true
  const require = createRequire(resolve(rootDir, 'package.json'))
  const name = preset.replace('<rootDir>', resolve(rootDir))
  const stems = [join(name, 'jest-preset'), ...(name.startsWith('.') || isAbsolute(name) ? [name] : [])]
  for (const stem of stems) {
    for (const ending of ['', '.cjs', '.mjs']) {
      let path: string
      try {
        path = require.resolve((name.startsWith('.') ? resolve(rootDir, stem) : stem) + ending)
      } catch {
        continue
      }
      const loaded = require(path) as Config & { default?: Config }
      return (loaded.default ?? loaded).transform !== undefined
    }
  }
  throw new Error(`Zerive cannot find the Jest preset ${preset} from ${resolve(rootDir)}.`)
}

/** Adds Zerive to a Jest config, or to a function or a promise that gives one, as `next/jest` makes. */
export function withZerive<Given>(config: Given): Given {
  if (typeof config === 'function') return (async () => withZerive(await config())) as Given
  if (config instanceof Promise) return config.then(withZerive) as Given
  // A project may be a path, to a config of its own.
  if (typeof config !== 'object' || config === null) return config

  const {
    rootDir = '.',
    preset,
    transform,
    dependencyExtractor = ENTRY,
    setupFiles = [],
    projects,
  } = config as Config
  const others = transform ?? (preset && presetHasTransform(preset, rootDir) ? {} : DEFAULT_TRANSFORM)
  return {
    ...config,
    transform: { [PATTERN]: ENTRY, ...others },
    dependencyExtractor,
    setupFiles: [SETUP, ...setupFiles],
    ...(projects && { projects: projects.map(withZerive) }),
  }
}
