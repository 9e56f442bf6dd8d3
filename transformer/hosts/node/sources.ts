import { readFileSync, realpathSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import ts from 'typescript'
import type { CompiledText } from '../compile/compile-file.js'
import { failure, formatDiagnostic, isError } from '../compile/diagnostics.js'
import { withInlineMap } from '../compile/inline-map.js'
import { ProjectService } from '../compile/service.js'
import { normalizePath } from '../compile/tsconfig.js'
import { formatOf, isTypeScript, type NodeFormat } from './format.js'

const service = new ProjectService()

/**
 * The file that an import in a TypeScript file means to the compiler, which covers `paths`, `.js` for
 * `.ts`, and no extension. Packages and declarations are left to Node.
 */
export function resolveSource(specifier: string, importer: string, format: NodeFormat): string | undefined {
  if (!isTypeScript(importer) || /^[a-z]{2,}:/.test(specifier)) return undefined
  const from = normalizePath(importer)
  const options: ts.CompilerOptions = {
    ...service.optionsOf(from),
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  }
  options.customConditions = ['node', ...(options.customConditions ?? [])]
  const mode = format === 'module' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS
  const found = ts.resolveModuleName(
    specifier,
    from,
    options,
    HOST,
    undefined,
    undefined,
    mode,
  ).resolvedModule
  if (!found || (found.isExternalLibraryImport && !isTypeScript(found.resolvedFileName))) return undefined
  return realpathSync(found.resolvedFileName)
}

/** Without declarations, the compiler goes on to the JavaScript that they describe. */
const HOST: ts.ModuleResolutionHost = {
  ...ts.sys,
  fileExists: (path) => !/\.d\.([^/]+\.)?[cm]?ts$/.test(path) && ts.sys.fileExists(path),
}

/** Types are not checked, as in other runners. Faults that leave no right code to run are thrown. */
function compile(path: string): CompiledText {
  const { output, diagnostics } = service.compile(path, readFileSync(path, 'utf8'), formatOf(path))
  const found = output!.syntaxErrors.length > 0 ? output!.syntaxErrors : diagnostics
  for (const warning of found) if (!isError(warning)) process.emitWarning(formatDiagnostic(warning))
  const message = failure(path, found)
  if (message) throw new Error(message)
  return output!
}

/** A file's JavaScript, with its source map inside. */
export function scriptOf(path: string): string {
  const { code, map } = compile(path)
  const located = JSON.stringify({ ...JSON.parse(map), sources: [pathToFileURL(path).href] })
  return withInlineMap(code, located)
}

/** An ES module that stands for a CommonJS file, whose exports Node cannot find in TypeScript's syntax. */
export function facadeOf(path: string): string {
  const names = compile(path)
    .exportedNames()
    .filter((name) => name !== 'default')
    .map((name) => JSON.stringify(name))
  return [
    "import { createRequire } from 'node:module'",
    `const required = createRequire(import.meta.url)(${JSON.stringify(path)})`,
    'export default required',
    ...names.map((name, i) => `const value${i} = required[${name}]; export { value${i} as ${name} }`),
  ].join('\n')
}
