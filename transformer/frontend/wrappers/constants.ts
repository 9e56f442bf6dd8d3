// The constants that `Wrapped` names. Only a type refers to them, so generated code needs a way of its own to each.
import { posix } from 'node:path'
import type ts from 'typescript'
import { digest, type WrapperRef } from '../../../packages/schema/index.js'
import { perProgram, type Context } from '../model/context.js'
import { problems, type Problem } from '../model/problems.js'
import { packageOf } from '../source/classes.js'
import { isExported, routeToDeclaration, type Route } from '../source/imports.js'
import { symbolAt } from '../source/symbols.js'
import { holdsUserCode, wrapperOfType, type Wrapper } from './parse.js'

type Constant = ts.VariableDeclaration & { readonly name: ts.Identifier }

/** Those of compiled libraries are not in here. */
const knownOf = perProgram(() => new Map<string, { readonly node: Constant; readonly wrapper: Wrapper }>())

function constantNamed(cx: Context, name: ts.Node): Constant | undefined {
  const { ts } = cx
  const node =
    ts.isTypeNode(name) && !ts.isEntityName(name) ? undefined : symbolAt(cx, name)?.valueDeclaration
  const isConstant =
    node &&
    ts.isVariableDeclaration(node) &&
    ts.isIdentifier(node.name) &&
    node.parent.flags & ts.NodeFlags.Const
  return isConstant ? (node as Constant) : undefined
}

/** Such a constant is made once, and so one id can stand for it. */
function isOutermost({ ts }: Context, node: Constant): boolean {
  const statement = node.parent.parent
  return (
    ts.isVariableStatement(statement) &&
    (ts.isSourceFile(statement.parent) || ts.isModuleBlock(statement.parent))
  )
}

/** Made from the file's path within its package, which is the same on every machine. */
function idOf(cx: Context, node: Constant): string {
  const file = node.getSourceFile()
  const { dir, name } = posix.parse(file.fileName)
  const { name: home, root } = packageOf(cx, dir)
  // A namespace or a function may repeat a name of its file.
  const place = node.parent.parent.parent === file ? '' : `:${node.pos}`
  return `${node.name.text}@${digest(posix.join(home, posix.relative(root, dir), name) + place).slice(-8)}`
}

export function constantOf(cx: Context, wrapper: Wrapper): WrapperRef | Problem {
  const { argument, text } = wrapper
  const node = constantNamed(cx, argument)
  if (!node) return problems.wrapperConstant(text, 'Keep it in a const, and write typeof with that name.')
  const isKept = node.initializer && node.getSourceFile() === argument.getSourceFile()
  if (!isKept && !isExported(cx, node))
    return problems.wrapperConstant(text, 'Export it from the top of its module.')
  const id = idOf(cx, node)
  knownOf(cx).set(id, { node, wrapper })
  return { id, name: node.name.text }
}

export function constantWrapper(cx: Context, { id }: WrapperRef): Wrapper | undefined {
  return knownOf(cx).get(id)?.wrapper
}

/** A compiled library offers its own by their ids, beside the classes that use them. */
export function routeToConstant(cx: Context, { id }: WrapperRef, user: ts.Node, source: boolean): Route {
  const node = knownOf(cx).get(id)?.node
  if (!node) return { kind: 'registry' }
  const route = routeToDeclaration(cx, node, user, source)
  // In CommonJS, an exported constant has no local name.
  const isRenamed = cx.ts.getCombinedModifierFlags(node) & cx.ts.ModifierFlags.Export
  return route.kind === 'local' && isRenamed ? { kind: 'registry' } : route
}

/** Whether a constant is made anew whenever the code around it runs. */
export function isTransient(cx: Context, { id }: WrapperRef): boolean {
  const node = knownOf(cx).get(id)?.node
  return node !== undefined && !isOutermost(cx, node)
}

export interface Kept {
  readonly initializer: ts.Expression
  readonly id: string
}

/** What a `typeof` has to leave under its id, for code with no name for it: a wrapper's constant of the same file. */
export function keptBy(cx: Context, query: ts.TypeQueryNode): Kept | undefined {
  const node = constantNamed(cx, query.exprName)
  if (!node?.initializer || node.getSourceFile() !== query.getSourceFile() || !isOutermost(cx, node))
    return undefined
  return holdsUserCode(wrapperOfType(cx, query))
    ? { initializer: node.initializer, id: idOf(cx, node) }
    : undefined
}
