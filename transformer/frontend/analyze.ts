import type ts from 'typescript'
import {
  lacksEquals,
  lacksOrder,
  type ClassRef,
  type Struct,
  type Type,
} from '../../packages/schema/index.js'
import { isWrappable } from './captures.js'
import { classRefOf, typeOfClass } from './classes.js'
import type { Context } from './context.js'
import { isArchive, parseDecorator } from './decorators.js'
import { loweringOf } from './lower.js'
import { optionsOf } from './options.js'
import { diagnosticOf, problems, type Problem, type Site } from './problems.js'
import { NO_ENV } from './shape.js'
import { ownValueName, usesZerive } from './symbols.js'
import { fromNode, textOf } from './syntax.js'
import { verify } from './verify.js'

/** A class or a call that is free of faults, and so gets code. */
export interface Root<Node extends ts.Node> {
  readonly node: Node
  readonly name: string
  readonly type: Type
  readonly owner?: ClassRef
  readonly generic?: boolean
}

export interface Analysis {
  readonly decorators: ts.Decorator[]
  readonly classes: Root<ts.ClassLikeDeclaration>[]
  readonly calls: Root<ts.CallExpression>[]
  readonly diagnostics: ts.Diagnostic[]
}

/** Finds what a file asks of Zerive, and all that is wrong with it. */
export function analyze(cx: Context, file: ts.SourceFile): Analysis {
  const { ts } = cx
  const found: Analysis = { decorators: [], classes: [], calls: [], diagnostics: [] }
  const report = (site: Site, problem: Problem): void =>
    void found.diagnostics.push(diagnosticOf(cx, site, problem))
  const isSound = (type: Type, site: Site): boolean => {
    const diagnostics = verify(cx, type, site)
    found.diagnostics.push(...diagnostics)
    return diagnostics.length === 0
  }

  function visitDecorator(node: ts.Decorator): void {
    const use = parseDecorator(cx, node)
    if (!use) return
    found.decorators.push(node)
    const site = { node, label: `@${use.name}` }
    const isAmbient = ts.getCombinedModifierFlags(node.parent) & ts.ModifierFlags.Ambient
    if (use.name === 'With') {
      if (!isWrappable(cx, node.parent))
        report(site, problems.misplaced('a field of a class that has @Archive'))
    } else if (!ts.isClassLike(node.parent) || isAmbient)
      report(site, problems.misplaced('a class with a body'))
  }

  function visitClass(node: ts.ClassLikeDeclaration): void {
    const owner = classRefOf(cx, node)
    const type = typeOfClass(cx, node)
    const site = { node: node.name ?? node, label: owner.name }
    const { faults, compare = [] } = optionsOf(cx, node)
    for (const [place, problem] of faults) report({ ...site, node: place }, problem)
    if (!isSound(type, site)) return
    for (const comparison of type.kind === 'struct' ? compare : []) {
      const field = (type as Struct).fields.find((each) =>
        (comparison === 'eq' ? lacksEquals : lacksOrder)(each.type),
      )
      if (field) return report(site, problems.notComparable(comparison, field.name))
    }
    found.classes.push({ node, name: owner.name, type, owner, generic: node.typeParameters !== undefined })
  }

  function visitCall(node: ts.CallExpression): void {
    const argument = node.typeArguments?.[0]
    if (!argument) return report({ node, label: 'derive()' }, problems.noTypeArgument())
    const name = textOf(argument)
    const type = loweringOf(cx).lower(fromNode(cx, argument, NO_ENV))
    if (isSound(type, { node: argument, label: `derive<${name}>()` })) found.calls.push({ node, name, type })
  }

  /** Asking the checker about every call would be slow, so the shape of the call decides first. */
  function isDerive(node: ts.CallExpression): boolean {
    const likely = node.typeArguments !== undefined || file.text.endsWith('derive', node.expression.end)
    return node.arguments.length === 0 && likely && ownValueName(cx, node.expression) === 'derive'
  }

  function visit(node: ts.Node): void {
    if (ts.isDecorator(node)) visitDecorator(node)
    else if (ts.isClassLike(node) && isArchive(cx, node)) visitClass(node)
    else if (ts.isCallExpression(node) && isDerive(node)) visitCall(node)
    ts.forEachChild(node, visit)
  }

  if (!file.isDeclarationFile && usesZerive(cx)) visit(file)
  return { ...found, diagnostics: [...ts.sortAndDeduplicateDiagnostics(found.diagnostics)] }
}
