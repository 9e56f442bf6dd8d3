import type ts from 'typescript'
import { stampOf } from '../../packages/schema/index.js'
import { verify } from './checks/verify.js'
import { lower } from './lower/lower.js'
import type { Context } from './model/context.js'
import { diagnosticOf, problems, type Problem, type Site } from './model/problems.js'
import { rootOfClass, type Root } from './roots.js'
import { shapeOfCall } from './shapes/bindings.js'
import { useWrappers } from './shapes/wrapping.js'
import { signatureOfDefinition } from './signatures.js'
import { isDecorated, isIndirect, parseDecorator } from './source/decorators.js'
import { optionsOfCall } from './source/options.js'
import { ownValueName, usesZerive } from './source/symbols.js'
import { textOf } from './source/text.js'
import { withWrappers, wrappedType } from './wrappers/apply.js'
import { isWrappable } from './wrappers/captures.js'
import { keptBy, type Kept } from './wrappers/constants.js'

export function createContext(compiler: typeof ts, program: ts.Program): Context {
  const cx = { ts: compiler, program, checker: program.getTypeChecker() }
  useWrappers(cx, { field: withWrappers, type: wrappedType })
  return cx
}

export interface Analysis {
  readonly decorators: ts.Decorator[]
  readonly classes: Root<ts.ClassLikeDeclaration>[]
  readonly calls: Root<ts.CallExpression>[]
  /** The callees of `defineWrapper` calls, each with what its wrapper stores. */
  readonly wrappers: { readonly node: ts.Expression; readonly signature: string }[]
  /** The constants that generated code may ask for by id. */
  readonly kept: Kept[]
  readonly diagnostics: ts.Diagnostic[]
}

/** Finds what a file asks of Zerive, and all that is wrong with it. */
export function analyze(cx: Context, file: ts.SourceFile): Analysis {
  const { ts } = cx
  const found: Analysis = { decorators: [], classes: [], calls: [], wrappers: [], kept: [], diagnostics: [] }
  const report = (site: Site, problem: Problem): void =>
    void found.diagnostics.push(diagnosticOf(cx, site, problem))

  function visitDecorator(node: ts.Decorator): void {
    const use = parseDecorator(cx, node)
    if (!use) {
      if (isIndirect(cx, node)) report({ node, label: textOf(node) }, problems.indirect())
      return
    }
    found.decorators.push(node)
    const site = { node, label: `@${use.name}` }
    const isAmbient = ts.getCombinedModifierFlags(node.parent) & ts.ModifierFlags.Ambient
    if (use.name === 'With') {
      if (!isWrappable(cx, node.parent))
        report(site, problems.misplaced('a field of a class that has @Archive or a formula'))
    } else if (!ts.isClassLike(node.parent) || isAmbient)
      report(site, problems.misplaced('a class with a body'))
  }

  function visitClass(node: ts.ClassLikeDeclaration): void {
    const root = rootOfClass(cx, node)
    if (Array.isArray(root)) found.diagnostics.push(...root)
    else found.classes.push(root)
  }

  function visitCall(node: ts.CallExpression): void {
    const argument = node.typeArguments?.[0]
    if (!argument) return report({ node, label: 'derive()' }, problems.noTypeArgument())
    const name = textOf(argument)
    const site = { node: argument, label: `derive<${name}>()`, root: name }
    const { only, faults: misread } = optionsOfCall(cx, node)
    for (const [place, problem] of misread) report({ ...site, node: place }, problem)
    const type = lower(cx, shapeOfCall(cx, node))
    const faults = verify(cx, type, site)
    found.diagnostics.push(...faults)
    if (faults.length === 0)
      found.calls.push({ node, name, stamp: stampOf(type), main: { type }, others: [], only })
  }

  function visitQuery(node: ts.TypeQueryNode): void {
    const kept = keptBy(cx, node)
    if (kept && !found.kept.some(({ id }) => id === kept.id)) found.kept.push(kept)
  }

  /** Asking the checker about every call would be slow, so the shape of the call decides first. */
  function isDerive(node: ts.CallExpression): boolean {
    const likely = node.typeArguments !== undefined || file.text.endsWith('derive', node.expression.end)
    return node.arguments.length <= 1 && likely && ownValueName(cx, node.expression) === 'derive'
  }

  function isWrapperDefinition(node: ts.CallExpression): boolean {
    const likely =
      node.typeArguments?.length === 2 || file.text.endsWith('defineWrapper', node.expression.end)
    return node.arguments.length === 1 && likely && ownValueName(cx, node.expression) === 'defineWrapper'
  }

  function visit(node: ts.Node): void {
    if (ts.isDecorator(node)) visitDecorator(node)
    else if (ts.isClassLike(node) && isDecorated(cx, node)) visitClass(node)
    else if (ts.isCallExpression(node) && isDerive(node)) visitCall(node)
    else if (ts.isCallExpression(node) && isWrapperDefinition(node)) {
      found.wrappers.push({ node: node.expression, signature: signatureOfDefinition(cx, node) })
    } else if (ts.isTypeQueryNode(node)) visitQuery(node)
    ts.forEachChild(node, visit)
  }

  if (!file.isDeclarationFile && usesZerive(cx)) visit(file)
  return { ...found, diagnostics: [...ts.sortAndDeduplicateDiagnostics(found.diagnostics)] }
}
