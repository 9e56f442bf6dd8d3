import { posix } from 'node:path'
import type ts from 'typescript'
import type { ClassRef } from '../../../packages/schema/index.js'
import { cached, perProgram, type Context } from '../model/context.js'
import { isLibraryClass } from '../model/manifest.js'
import { packageOf, sourceOf } from './classes.js'
import { mustLoadAfter, targetOf } from './modules.js'
import { moduleReferences, resolveAlias } from './symbols.js'

/** How generated code reaches a class: by its name, as a module's export, or by id once it has loaded. */
export type Route =
  | { readonly kind: 'local'; readonly name: string }
  | { readonly kind: 'export'; readonly specifier: string; readonly name: string }
  | { readonly kind: 'registry'; readonly specifier?: string }

const exportNames = cached((cx, file: ts.SourceFile) => {
  const module = cx.checker.getSymbolAtLocation(file)
  const names = new Map<ts.Declaration | undefined, string>()
  for (const symbol of module ? cx.checker.getExportsOfModule(module) : []) {
    const typeOnly = symbol.declarations?.some(cx.ts.isTypeOnlyImportOrExportDeclaration)
    if (!typeOnly) names.set(resolveAlias(cx, symbol).valueDeclaration, symbol.name)
  }
  return names
})

export function isExported(cx: Context, node: ts.Declaration): boolean {
  return exportNames(cx, node.getSourceFile()).has(node)
}

type Named = ts.ClassLikeDeclaration | (ts.VariableDeclaration & { readonly name: ts.Identifier })

function specifierOf(
  { ts, program }: Context,
  from: ts.SourceFile,
  to: ts.SourceFile,
  source: boolean,
): string {
  const path = posix.relative(posix.dirname(from.fileName), to.fileName)
  const keepsJsx = program.getCompilerOptions().jsx === ts.JsxEmit.Preserve
  const emitted = path.replace(/(\.d)?\.([cm]?)ts$/, '.$2js').replace(/\.tsx$/, keepsJsx ? '.jsx' : '.js')
  return (path.startsWith('../') ? '' : './') + (source && !to.isDeclarationFile ? path : emitted)
}

function isInScope({ ts, checker }: Context, node: Named, user: ts.Node): boolean {
  const scope = ts.isVariableDeclaration(node) ? node.parent.parent.parent : node.parent
  if (!node.name || !ts.findAncestor(user, (each) => each === scope)) return false
  const found = checker.resolveName(node.name.text, user, ts.SymbolFlags.Value, false)
  return found !== undefined && checker.getExportSymbolOfSymbol(found).valueDeclaration === node
}

/** Such a specifier means the same in every file. */
const isBare = (specifier: ts.StringLiteral): boolean => !/^[.#]/.test(specifier.text)

const bareSpecifiers = perProgram((cx) =>
  cx.program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile)
    .flatMap((file) => moduleReferences(cx, file).map(([, specifier]) => specifier))
    .filter(isBare),
)

/** Only a package knows its own files, so its classes are reached through imports that exist already. */
function throughImports(cx: Context, from: ts.SourceFile, node: ts.Node | undefined, root: string): Route {
  const specifiers = [...moduleReferences(cx, from).map(([, specifier]) => specifier), ...bareSpecifiers(cx)]
  let loader: string | undefined
  for (const specifier of specifiers) {
    const target = targetOf(cx, specifier)
    if (!target || packageOf(cx, posix.dirname(target.fileName)).root !== root) continue
    const name = node && exportNames(cx, target).get(node as ts.Declaration)
    if (name !== undefined) return { kind: 'export', specifier: specifier.text, name }
    if (target.isDeclarationFile) loader ??= specifier.text
  }
  return { kind: 'registry', specifier: loader }
}

/** With `source`, an import names the TypeScript file rather than the one that is emitted. */
export function routeTo(cx: Context, owner: ClassRef, user: ts.Node, source: boolean): Route {
  const node = sourceOf(owner)
  return isLibraryClass(node)
    ? throughImports(cx, user.getSourceFile(), node.declaration, node.root)
    : routeToDeclaration(cx, node, user, source)
}

export function routeToDeclaration(cx: Context, node: Named, user: ts.Node, source: boolean): Route {
  const from = user.getSourceFile()
  const to = node.getSourceFile()
  if (from === to)
    return isInScope(cx, node, user) ? { kind: 'local', name: node.name!.text } : { kind: 'registry' }
  if (!cx.ts.isExternalModule(to) || mustLoadAfter(cx, to, from)) return { kind: 'registry' }
  const { root } = packageOf(cx, posix.dirname(to.fileName))
  const existing =
    root === packageOf(cx, posix.dirname(from.fileName)).root
      ? undefined
      : throughImports(cx, from, node, root)
  if (existing?.kind === 'export') return existing
  const specifier = specifierOf(cx, from, to, source)
  const name = exportNames(cx, to).get(node)
  return name === undefined ? { kind: 'registry', specifier } : { kind: 'export', specifier, name }
}
