import Module from 'node:module'
import { formatOf, TYPESCRIPT_EXTENSIONS } from './format.js'
import { resolveSource, scriptOf } from './sources.js'

interface Loaded {
  readonly filename?: string | null
  _compile(code: string, filename: string, format: string): void
}

/** Node 20 has no public way to take part in `require`. These are what all its TypeScript runners use. */
interface Internals {
  readonly _extensions: Record<string, (module: Loaded, filename: string) => void>
  _resolveFilename(
    request: string,
    parent: Loaded | null | undefined,
    isMain: boolean,
    options?: { readonly paths?: readonly string[] },
  ): string
}

export function hookRequire(): void {
  const internals = Module as unknown as Internals
  const resolveFilename = internals._resolveFilename
  internals._resolveFilename = function (request, parent, isMain, options) {
    // `require.resolve(request, { paths })` starts from somewhere else.
    const importer = options?.paths ? undefined : parent?.filename
    const source = importer ? resolveSource(request, importer, 'commonjs') : undefined
    return source ?? resolveFilename.call(this, request, parent, isMain, options)
  }
  for (const extension of TYPESCRIPT_EXTENSIONS) {
    internals._extensions[extension] = (module, path) => module._compile(scriptOf(path), path, formatOf(path))
  }
}
