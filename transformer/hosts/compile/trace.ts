// Rules files out by their text and their imports, without the compiler, which takes a third of a second to load.
// Comments and strings are not told from code. They can only bring a yes in vain, which costs time and nothing else.
import { existsSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname } from 'node:path'
import { awaitedBy, locate } from './locate.js'

/** A decorator, or a call like `derive<T>()` under any name. */
export const HINT = /@|\bderive\b|\b(?:defineWrapper|Wrapped)\b|>\s*\(\s*[){]/
const NAMES_ZERIVE = /['"`]zerive['"`]/
/** These count wherever they come from, since a tool may import them by itself. */
const OWN_NAME =
  /@\s*(?:[\w$]+\.)*(?:Archive|Formula|Serialize|Deserialize|With)\b|\b(?:derive\s*<|defineWrapper\s*[<(])/g
const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu
const DECORATOR = /@\s*([\p{ID_Continue}$]+|\()/gu
/** The first name of `a.b<T>()`. Type arguments may hold anything, so a name before any `<` will do. */
const CALLEE = /(?<![\p{ID_Continue}$])([\p{ID_Continue}$]+)(?:\s*[?!]?\.\s*[\p{ID_Continue}$]+)*\s*</gu
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g
const IMPORT =
  /\bimport\b((?:\/\*[^]*?\*\/|\/\/.*\n|\/\/.*\r\n|[^'"`;()/])*?)(?:\bfrom|=\s*require\s*\()\s*['"]([^'"\n]+)['"]/g
const SPECIFIER = /\b(?:from|import\s*\(|require\s*\()\s*['"]([^'"\n]+)['"]/g
const VARIABLES =
  /\b(?:const|let|var)\s*([{[][^=]*|[\p{ID_Continue}$]+)|\bimport\s+([\p{ID_Continue}$]+)\s*=/gu

export interface Trace {
  /** False only if no decorator or generic call of the file can be ours. */
  readonly reachesZerive: boolean
  /** The files whose text that answer rests on. */
  readonly files: readonly string[]
}

const captures = (text: string, pattern: RegExp): string[] =>
  Array.from(text.matchAll(pattern), (match) => match[1] ?? match[2]!)

export function traceImports(path: string, text: string): Trace {
  if (!HINT.test(text)) return { reachesZerive: false, files: [] }
  if (NAMES_ZERIVE.test(text)) return { reachesZerive: true, files: [] }
  const imports = Array.from(text.matchAll(IMPORT), ([, clause, specifier]) => ({
    names: (clause!.replace(COMMENT, '').match(NAME) ?? []) as string[],
    specifier: specifier!,
  }))
  const imported = new Set(imports.flatMap(({ names }) => names))
  const ownNames = (text.match(OWN_NAME) ?? []).map((use) => use.match(NAME)![0])
  if (ownNames.some((name) => !imported.has(name))) return { reachesZerive: true, files: [] }

  const hasCall = />\s*\(\s*[){]/.test(text)
  const suspects = new Set([
    'derive',
    ...ownNames,
    ...captures(text, DECORATOR),
    ...(hasCall ? captures(text, CALLEE) : []),
  ])
  // A variable or an expression can stand for anything that the file imports.
  const variables = captures(text, VARIABLES).flatMap((declared) => declared.match(NAME) ?? [])
  const specifiers =
    suspects.has('(') || variables.some((name) => suspects.has(name))
      ? captures(text, SPECIFIER)
      : imports
          .filter(({ names }) => names.some((name) => suspects.has(name)))
          .map(({ specifier }) => specifier)
  return follow(path, specifiers)
}

function follow(path: string, specifiers: readonly string[]): Trace {
  const files = new Set<string>()
  const pending = specifiers.map((specifier) => [path, specifier] as const)
  for (const [importer, specifier] of pending) {
    if (isBuiltin(specifier)) continue
    const found = specifier === 'zerive' ? 'anything' : locate(dirname(importer), specifier)
    if (found === 'anything') return { reachesZerive: true, files: [] }
    if (found === 'unrelated' || files.has(found.file)) continue
    files.add(found.file)
    for (const next of captures(readFileSync(found.file, 'utf8'), SPECIFIER)) pending.push([found.file, next])
  }
  return { reachesZerive: false, files: [...files] }
}

/** The files that do not exist, and that the imports of the project's own among `files` ask for. */
export function missingImports(files: readonly string[], root: string): string[] {
  const own = files.filter((file) => /\.[cm]?tsx?$/.test(file) && !/[\\/]node_modules[\\/]/.test(file))
  const awaited = own
    .filter((file) => existsSync(file))
    .flatMap((file) =>
      captures(readFileSync(file, 'utf8'), SPECIFIER)
        .filter((specifier) => !isBuiltin(specifier))
        .flatMap((specifier) => awaitedBy(dirname(file), specifier, root)),
    )
  return [...new Set(awaited)]
}
