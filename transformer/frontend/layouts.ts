// The layouts of a file by name, for commands that look at stored data rather than generate code.
import type ts from 'typescript'
import { showType, type Type } from '../../packages/schema/index.js'
import { analyze, type Analysis } from './analyze.js'
import type { Context } from './model/context.js'
import { fromSymbol } from './shapes/declared.js'
import { lower } from './lower/lower.js'
import type { Root } from './roots.js'
import { NO_ENV } from './model/shape.js'
import { resolveAlias } from './source/symbols.js'
import { verify } from './checks/verify.js'

export interface NamedLayout {
  readonly name: string
  readonly type: Type
}

function nameOf({ ts }: Context, { node, name }: Root): string {
  if (!ts.isCallExpression(node)) return name
  const { parent } = node
  return ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)
    ? parent.name.text
    : `derive<${name}>`
}

/** A class that serves a formula stores the formula's layout. A generic class stores none of its own. */
function layoutsOfRoot(cx: Context, root: Root): NamedLayout[] {
  const name = nameOf(cx, root)
  const others = root.others.map(({ formula }) => ({
    name: `${name} as ${showType(formula!)}`,
    type: formula!,
  }))
  return root.main ? [{ name, type: root.main.formula ?? root.main.type }, ...others] : others
}

/** All that a file's decorated classes and `derive` calls can store. */
export function layoutsOf(cx: Context, { classes, calls }: Analysis): NamedLayout[] {
  return [...classes, ...calls].flatMap((root) => layoutsOfRoot(cx, root))
}

/** What a namespace or a module declares, exported or not. */
function memberNamed(cx: Context, scope: ts.Symbol, name: string): ts.Symbol | undefined {
  const { ts, checker } = cx
  const bodies =
    scope.declarations?.flatMap((each) => (ts.isModuleDeclaration(each) && each.body) || []) ?? []
  const locals = bodies.flatMap((body) => {
    const found = checker.resolveName(name, body, ts.SymbolFlags.All, true)
    return found?.declarations?.some((each) => ts.findAncestor(each, (node) => node === body)) ? found : []
  })
  return checker.tryGetMemberInModuleExports(name, scope) ?? locals[0]
}

/** A name may have dots, as `Api.V1.User` has. */
function symbolNamed(cx: Context, file: ts.SourceFile, name: string): ts.Symbol | undefined {
  const { ts, checker } = cx
  const [first = name, ...inner] = name.split('.')
  const module = checker.getSymbolAtLocation(file)
  const { Type, Value, Namespace, Alias } = ts.SymbolFlags
  let symbol =
    (module && checker.tryGetMemberInModuleExports(first, module)) ??
    checker.resolveName(first, file, Type | Value | Namespace | Alias, true)
  for (const part of inner) symbol &&= memberNamed(cx, resolveAlias(cx, symbol), part)
  return symbol && resolveAlias(cx, symbol)
}

/** The layout that `name` stands for in a file. Otherwise its build errors, or a sentence that says why not. */
export function layoutNamed(cx: Context, file: ts.SourceFile, name: string): Type | ts.Diagnostic[] | string {
  const { ts } = cx
  const symbol = symbolNamed(cx, file, name)
  const [declaration] = symbol?.declarations ?? []
  if (!symbol || !declaration) {
    const analysis = analyze(cx, file)
    const layouts = layoutsOf(cx, analysis)
    // What is declared inside a function or a namespace has no name at the top of the file.
    const [only, another] = layouts.filter((layout) => layout.name === name)
    if (only && !another) return only.type
    if (only) return `${name} names several types.`
    if (analysis.diagnostics.length > 0) return analysis.diagnostics
    const known = layouts.map((layout) => layout.name).join(', ')
    return `there is no class, type or derive constant named ${name}.${known && ` The file has ${known}.`}`
  }

  const value = symbol.valueDeclaration
  const node = value && ts.isVariableDeclaration(value) ? value.initializer : value
  const analysis = node && analyze(cx, node.getSourceFile())
  const root = analysis && [...analysis.classes, ...analysis.calls].find((each) => each.node === node)
  const layouts = root ? layoutsOfRoot(cx, root) : []
  if (root?.main || layouts.length === 1) return layouts[0]!.type
  if (layouts.length > 1) {
    const formulas = root!.others.map(({ formula }) => showType(formula!)).join(', ')
    return `${name} has several formulas. Name the one that the data was written in: ${formulas}.`
  }
  if ((declaration as ts.ClassDeclaration).typeParameters) {
    return `${name} is generic. Give its arguments in a type alias, and name that.`
  }
  const shape = symbol.flags & ts.SymbolFlags.Type ? fromSymbol(cx, symbol, [], NO_ENV) : undefined
  if (!shape) {
    return analysis?.diagnostics.length
      ? analysis.diagnostics
      : `${name} is not a class, a type or a derive constant.`
  }
  const type = lower(cx, shape)
  const faults = verify(cx, type, { node: ts.getNameOfDeclaration(declaration) ?? declaration, label: name })
  return faults.length > 0 ? faults : type
}
