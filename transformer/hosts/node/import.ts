import Module, { type LoadFnOutput, type LoadHookContext, type ResolveHookContext } from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { formatOf, isTypeScript } from './format.js'
import { facadeOf, resolveSource, scriptOf } from './sources.js'

// Each hook hands back what `next` gives without looking at it, so it serves Node's synchronous hooks and
// its asynchronous ones alike.

type Next<Context, Result> = (subject: string, context: Context) => Result

export const hasSynchronousHooks = 'registerHooks' in Module

const FACADE = '?zerive-facade'

const pathOf = (url: string | undefined): string | undefined =>
  url?.startsWith('file:') ? fileURLToPath(url) : undefined

// Some releases of Node 22 give the conditions as a set.
const isRequired = ({ conditions = [] }: { conditions?: Iterable<string> }): boolean =>
  [...conditions].includes('require')

export function resolve<Result>(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, Result>,
): Result {
  const importer = pathOf(context.parentURL)
  if (importer === undefined || isRequired(context)) return next(specifier, context)
  const [, name = '', suffix = ''] = /^(.[^?]*)(.*)$/.exec(specifier) ?? []
  const source = resolveSource(name, importer, 'module')
  if (source === undefined) return next(specifier, context)
  const needsFacade = isTypeScript(source) && formatOf(source) === 'commonjs'
  return next(pathToFileURL(source).href + (needsFacade ? FACADE : suffix), context)
}

export function load<Result>(
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext, Result>,
): Result | LoadFnOutput {
  const path = pathOf(url)
  if (path === undefined || !isTypeScript(path)) return next(url, context)
  if (url.endsWith(FACADE)) return { format: 'module', source: facadeOf(path), shortCircuit: true }
  const format = formatOf(path)
  // Given no source, Node 20 loads the file through `require`, which is then the real one with its cache.
  const source = format === 'commonjs' && !hasSynchronousHooks ? undefined : scriptOf(path)
  return { format, source, shortCircuit: true }
}
