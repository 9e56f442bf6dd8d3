import { resolve, sep } from 'node:path'
import ts from 'typescript'
import { installedCompiler } from './installed.js'

export interface Config {
  readonly parsed: ts.ParsedCommandLine
  /** The tsconfig file and those that it extends. */
  readonly sources: readonly string[]
  readonly diagnostics: readonly ts.Diagnostic[]
}

const UNKNOWN_OPTION = new Set([5023, 5025])
/** Options of TypeScript 7 that have no bearing on the output, and that our compiler has never heard of. */
const NATIVE_OPTIONS = new Set([
  'builders',
  'checkers',
  'deduplicatePackages',
  'pprofDir',
  'quiet',
  'singleThreaded',
])

/** An absolute path as the compiler spells it. */
export function normalizePath(path: string): string {
  return resolve(path).replaceAll(sep, '/')
}

/** Takes a tsconfig file or its folder, as `tsc -p` does. */
export function configPathOf(project: string): string {
  return normalizePath(ts.sys.directoryExists(project) ? resolve(project, 'tsconfig.json') : project)
}

export function nearestConfigPath(directory: string): string | undefined {
  return ts.findConfigFile(normalizePath(directory), (path) => ts.sys.fileExists(path))
}

/**
 * A tsconfig, for reading types with our compiler. Its defaults hold whatever the project's version, since some
 * shape the bytes: without `strict`, an inferred `T | null` would lose its Option.
 */
export function readConfig(path: string): Config {
  const config = parseConfig(path, ts)
  // Before version 6, a project sees all of `@types` unless it lists some.
  if ((installedCompiler(path)?.major ?? 6) < 6) config.parsed.options.types ??= ['*']
  return config
}

/** A tsconfig as `compiler` understands it. Ours also stands in for TypeScript 7. */
export function parseConfig(path: string, compiler: typeof ts, system: ts.System = compiler.sys): Config {
  const isOurs = compiler.version === ts.version
  const unreadable: ts.Diagnostic[] = []
  const extended = new Map<string, ts.ExtendedConfigCacheEntry>()
  const host: ts.ParseConfigFileHost = {
    ...system,
    readFile: (name) => (isOurs ? readConfigText(name, system) : system.readFile(name)),
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => unreadable.push(diagnostic),
  }
  const parsed = compiler.getParsedCommandLineOfConfigFile(path, undefined, host, extended) ?? {
    options: {},
    fileNames: [],
    errors: unreadable,
  }
  return {
    parsed,
    sources: [path, ...[...extended.values()].map(({ extendedResult }) => extendedResult.fileName)],
    diagnostics: compiler
      .getConfigFileParsingDiagnostics(parsed)
      .filter((diagnostic) => !(isOurs && isNativeOption(diagnostic))),
  }
}

export function readConfigText(name: string, system: ts.System = ts.sys): string | undefined {
  const text = system.readFile(name)
  return text && withKnownEditions(name, text)
}

export function isNativeOption({ code, file, start = 0, length = 0 }: ts.Diagnostic): boolean {
  const unquoted = file?.text.slice(start + 1, start + length - 1)
  return UNKNOWN_OPTION.has(code) && NATIVE_OPTIONS.has(unquoted ?? '')
}

/**
 * TypeScript 7 knows editions of JavaScript that our compiler still counts as `esnext`. The replacement
 * is padded to the same length, so that diagnostics keep their positions.
 */
function withKnownEditions(name: string, text: string): string {
  let result = text
  const file = ts.parseJsonText(name, text)
  const visit = (node: ts.Node, option?: string): void => {
    if (ts.isPropertyAssignment(node) && ts.isStringLiteral(node.name)) {
      visit(node.initializer, node.name.text)
    } else if (ts.isStringLiteral(node) && (option === 'target' || option === 'lib')) {
      const edition = /^es(\d{4})\b/i.exec(node.text)?.[1]
      if (edition === undefined || `ES${edition}` in ts.ScriptTarget) return
      const start = node.getStart(file)
      result = result.slice(0, start) + '"esnext"'.padEnd(node.end - start) + result.slice(node.end)
    } else {
      ts.forEachChild(node, (child) => visit(child, option))
    }
  }
  visit(file)
  return result
}
