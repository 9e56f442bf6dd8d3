import { realpathSync } from 'node:fs'
import ts from 'typescript'
import { normalizePath } from '../compile/tsconfig.js'

export const isScript = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path) && !isDeclaration(path)

const isDeclaration = (path: string): boolean => /\.d\.([^/]+\.)?[cm]?ts$/.test(path)

/** Without declarations, the compiler goes on to the JavaScript that they describe. */
const host = (): ts.ModuleResolutionHost => ({
  ...ts.sys,
  fileExists: (path) => !isDeclaration(path) && ts.sys.fileExists(path),
})

export function parseScript(path: string, text: string): ts.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest)
}

/** The strings of a file that name a module, also for types alone. */
export function specifiersIn(file: ts.SourceFile): ts.StringLiteralLike[] {
  const found: ts.StringLiteralLike[] = []
  const specifierOf = (node: ts.Node): ts.Node | undefined => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier
    if (ts.isExternalModuleReference(node)) return node.expression
    if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal
    const isImport = ts.isCallExpression(node) && /^(import|require)$/.test(node.expression.getText(file))
    return isImport ? node.arguments[0] : undefined
  }
  const visit = (node: ts.Node): void => {
    const specifier = specifierOf(node)
    if (specifier && ts.isStringLiteralLike(specifier)) found.push(specifier)
    ts.forEachChild(node, visit)
  }
  visit(file)
  return found
}

/** Gives the file that a bundler would take for an import, unless that lies in an installed package. */
export function createResolver(
  optionsOf: (importer: string) => ts.CompilerOptions,
): (specifier: string, importer: string) => string | undefined {
  const resolutionHost = host()
  const caches = new Map<ts.CompilerOptions, [ts.CompilerOptions, ts.ModuleResolutionCache]>()
  return (specifier, importer) => {
    if (/^zerive(\/|$)/.test(specifier)) return undefined
    const given = optionsOf(importer)
    if (!caches.has(given)) {
      const options = {
        ...given,
        module: ts.ModuleKind.Preserve,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
      }
      caches.set(given, [options, ts.createModuleResolutionCache(process.cwd(), (name) => name, options)])
    }
    const [options, cache] = caches.get(given)!
    const found = ts.resolveModuleName(specifier, importer, options, resolutionHost, cache).resolvedModule
    const path = found && normalizePath(realpathSync(found.resolvedFileName))
    return path?.includes('/node_modules/') ? undefined : path
  }
}

/** Every file that the entries reach. `importsOf` is called once for each script. */
export function reachedFrom(
  entries: readonly string[],
  importsOf: (path: string) => readonly string[],
): string[] {
  const reached = new Set(entries)
  for (const path of reached) if (isScript(path)) for (const next of importsOf(path)) reached.add(next)
  return [...reached]
}
