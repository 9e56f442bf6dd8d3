// `zerive/deno`, which a file that `deno run --allow-read --preload` names has to import.
import { readFileSync } from 'node:fs'
import Module, { type LoadFnOutput, type LoadHookContext } from 'node:module'
import { dirname } from 'node:path'
import process from 'node:process'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { failure, formatDiagnostic, isError } from '../compile/diagnostics.js'
import { withInlineMap } from '../compile/inline-map.js'
import { ProjectService } from '../compile/service.js'
import { denoConfigsOf, denoOptions } from './deno-config.js'
import { editable, isSourceFile } from './loading.js'

type Next = (url: string, context: LoadHookContext) => LoadFnOutput

interface SynchronousHooks {
  registerHooks?(hooks: { load: typeof load }): void
}

const services = new Map<string, ProjectService>()

function serviceOf(configs: readonly string[]): ProjectService {
  const key = configs.join('\0')
  if (!services.has(key))
    services.set(key, new ProjectService({ overrides: (options) => denoOptions(configs, options) }))
  return services.get(key)!
}

/** The compiler reads variables that it can do without. The program should not need `--allow-env` for that. */
function withoutEnvironment<T>(action: () => T): T {
  const { env } = process
  process.env = {}
  try {
    return action()
  } finally {
    process.env = env
  }
}

/** `deno run --watch` leaves out what only `import type` reaches, but takes in any dynamic import. */
function watchImports(paths: readonly string[]): string {
  const imports = editable(paths)
    .map((path) => JSON.stringify(`${pathToFileURL(path).href}?zerive-watch`))
    .map((url) => `import(${url}, { with: { type: "text" } })`)
  return `Promise.allSettled([${imports.join(', ')}])`
}

/** Undefined for a file that does not use Zerive, which Deno compiles itself. */
function scriptOf(path: string): string | undefined {
  const configs = denoConfigsOf(dirname(path))
  const { output, diagnostics, watchFiles } = serviceOf(configs).compileIfUsed(
    path,
    readFileSync(path, 'utf8'),
  )
  if (!output) return undefined
  const found = output.syntaxErrors.length > 0 ? output.syntaxErrors : diagnostics
  for (const warning of found) if (!isError(warning)) console.warn(formatDiagnostic(warning))
  const message = failure(path, found)
  // An error is thrown by the module, so that the files which may hold its cause are watched.
  const start =
    message === undefined
      ? watchImports(watchFiles)
      : `await ${watchImports(watchFiles)}; throw new Error(${JSON.stringify(message)})`
  // On the first line, which keeps the others where the source map has them.
  const code = `${start};${output.code.replace(/^#!.*/, '')}`
  return withInlineMap(
    code,
    JSON.stringify({ ...JSON.parse(output.map), sources: [pathToFileURL(path).href] }),
  )
}

function load(url: string, context: LoadHookContext, next: Next): LoadFnOutput {
  if (url.endsWith('?zerive-watch')) return { format: 'module', source: '', shortCircuit: true }
  const path = url.startsWith('file:') ? fileURLToPath(url) : ''
  const isCode = isSourceFile(path) && context.importAttributes?.type === undefined
  const source = isCode ? withoutEnvironment(() => scriptOf(path)) : undefined
  return source === undefined ? next(url, context) : { format: 'module', source, shortCircuit: true }
}

const hooks = Module as SynchronousHooks
if (!hooks.registerHooks)
  throw new Error('zerive/deno needs `registerHooks` of node:module. Run `deno upgrade`.')
hooks.registerHooks({ load })
