import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { builtEntry } from '../compile/built-entry.js'

interface DenoConfig {
  readonly compilerOptions?: Readonly<Record<string, unknown>>
  readonly imports?: Readonly<Record<string, string>>
  readonly importMap?: string
  readonly name?: string
  readonly exports?: string | Readonly<Record<string, string>>
  readonly workspace?: readonly string[] | { readonly members?: readonly string[] }
}

/** These change the types of fields, or the JavaScript. The others are for Deno's own checker. */
const OPTIONS =
  /^(strict|strictNullChecks|exactOptionalPropertyTypes|experimentalDecorators|emitDecoratorMetadata|verbatimModuleSyntax|jsx|jsxImportSource|jsxFactory|jsxFragmentFactory)$/

const configIn = (folder: string): string | undefined =>
  ['deno.json', 'deno.jsonc'].map((name) => join(folder, name)).find(existsSync)

const read = (path: string): DenoConfig =>
  (ts.parseConfigFileTextToJson(path, readFileSync(path, 'utf8')).config ?? {}) as DenoConfig

/** The nearest config, after the one above it, which may be that of its workspace. */
export function denoConfigsOf(folder: string): string[] {
  const found: string[] = []
  for (let at = folder; found.length < 2; at = dirname(at)) {
    const config = configIn(at)
    if (config) found.unshift(config)
    if (dirname(at) === at) break
  }
  return found
}

function membersOf(path: string, { workspace = [] }: DenoConfig): string[] {
  const patterns = 'length' in workspace ? workspace : (workspace.members ?? [])
  return patterns
    .flatMap((pattern) => {
      const parent = resolve(dirname(path), pattern.replace(/\/\*$/, ''))
      return pattern.endsWith('/*') ? ts.sys.getDirectories(parent).map((name) => join(parent, name)) : parent
    })
    .flatMap((folder) => configIn(folder) ?? [])
}

/** The local entries of an import map, as `paths`. */
function pathsOf(imports: Readonly<Record<string, string>>, folder: string): [string, string[]][] {
  return Object.entries(imports)
    .filter(([, target]) => /^\.{0,2}\//.test(target))
    .map(([name, target]) =>
      name.endsWith('/') ? [`${name}*`, [resolve(folder, target, '*')]] : [name, [resolve(folder, target)]],
    )
}

function aliasesOf(path: string, config: DenoConfig): [string, string[]][] {
  const ofMembers = membersOf(path, config).flatMap((member) => {
    const { name, exports = {} } = read(member)
    const entries = Object.entries(typeof exports === 'string' ? { '.': exports } : exports)
    const imports = entries.map(([key, target]) => [name + key.slice(1), target] as const)
    return name === undefined ? [] : pathsOf(Object.fromEntries(imports), dirname(member))
  })
  const map = config.imports || !config.importMap ? path : resolve(dirname(path), config.importMap)
  return [...ofMembers, ...(existsSync(map) ? pathsOf(read(map).imports ?? {}, dirname(map)) : [])]
}

/** What makes the compiler see the files as Deno does. */
export function denoOptions(configs: readonly string[], { paths }: ts.CompilerOptions): ts.CompilerOptions {
  const own = configs
    .map((path) => ({ path, config: read(path) }))
    .filter(({ config }, index) => index === configs.length - 1 || config.workspace)
  const given = own
    .flatMap(({ config }) => Object.entries(config.compilerOptions ?? {}))
    .filter(([name]) => OPTIONS.test(name))
    // Deno's own mode gives the same elements, only faster.
    .map(([name, value]) => [name, value === 'precompile' ? 'react-jsx' : value])
  // Without a node_modules folder, Zerive lies in Deno's cache, where the compiler would not look.
  const core = fileURLToPath(new URL('../../packages/core/index.d.ts', builtEntry('esm', 'register')))
  return {
    ...ts.convertCompilerOptionsFromJson(Object.fromEntries(given), '.').options,
    paths: {
      ...paths,
      ...Object.fromEntries(own.flatMap(({ path, config }) => aliasesOf(path, config))),
      zerive: [core],
    },
  }
}
