import type ts from 'typescript'
import { perProgram, type Context } from '../model/context.js'

export function resolveAlias({ ts, checker }: Context, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
}

/** What a name refers to in the end, through imports and re-exports. */
export function symbolAt(cx: Context, node: ts.Node): ts.Symbol | undefined {
  const symbol = cx.checker.getSymbolAtLocation(node)
  return symbol && resolveAlias(cx, symbol)
}

export type ModuleReference = (ts.ImportDeclaration | ts.ExportDeclaration | ts.ImportEqualsDeclaration) & {
  readonly parent: ts.SourceFile
}

/** The statements of a file that name another module, each with that name. */
export function moduleReferences(
  { ts }: Context,
  file: ts.SourceFile,
): [ModuleReference, ts.StringLiteral][] {
  return file.statements.flatMap((node): [ModuleReference, ts.StringLiteral][] => {
    let specifier: ts.Expression | undefined
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) specifier = node.moduleSpecifier
    else if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
      specifier = node.moduleReference.expression
    }
    return specifier && ts.isStringLiteral(specifier) ? [[node as ModuleReference, specifier]] : []
  })
}

/** A program can hold several copies of this package: its ESM and CommonJS types, or two versions. */
const ownExports = perProgram((cx) => {
  const modules = new Set<ts.Symbol | undefined>()
  for (const file of cx.program.getSourceFiles()) {
    for (const [, specifier] of moduleReferences(cx, file)) {
      if (specifier.text === 'zerive') modules.add(cx.checker.getSymbolAtLocation(specifier))
    }
  }
  const names = new Map<ts.Symbol, string>()
  for (const module of modules) {
    for (const symbol of module ? cx.checker.getExportsOfModule(module) : []) {
      // It is another name for `With`.
      if (symbol.name !== 'with') names.set(resolveAlias(cx, symbol), symbol.name)
    }
  }
  return names
})

export function usesZerive(cx: Context): boolean {
  return ownExports(cx).size > 0
}

/** The name under which `zerive` exports a symbol. */
export function ownName(cx: Context, symbol: ts.Symbol | undefined): string | undefined {
  return symbol && ownExports(cx).get(symbol)
}

/** The export of `zerive` that an expression stands for, also by way of a variable. */
export function ownValueName(cx: Context, node: ts.Expression): string | undefined {
  const symbol = symbolAt(cx, node)
  const isVariable = symbol && symbol.flags & (cx.ts.SymbolFlags.Variable | cx.ts.SymbolFlags.Property)
  return (
    ownName(cx, symbol) ??
    (isVariable ? ownName(cx, cx.checker.getTypeOfSymbol(symbol).getSymbol()) : undefined)
  )
}

/** Whether the standard library declares a symbol. Other files may add to it. */
export function isStandard({ program }: Context, symbol: ts.Symbol): boolean {
  return (
    symbol.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile())) ?? false
  )
}
