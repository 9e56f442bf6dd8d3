// `Box<T>` and its kin are plain `T` to the checker. Where only the checker can work a type out, they
// would drop out of the layout unnoticed, so that is a build error.
import type ts from 'typescript'
import type { Context } from '../model/context.js'
import { problems } from '../model/problems.js'
import { invalid, resolve, type Shape } from '../model/shape.js'
import { ownName, symbolAt } from './symbols.js'

const ERASED = /^(Box|Rc|Arc|Weak|Bincoded)$/

function erasedIn(cx: Context, node: ts.Node, seen: Set<ts.Node>): string | undefined {
  const { ts } = cx
  // Properties keep their declarations, and are judged one by one.
  if (ts.isTypeLiteralNode(node) || ts.isFunctionLike(node)) return undefined
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) return undefined
  const symbol = ts.isTypeReferenceNode(node) ? symbolAt(cx, node.typeName) : undefined
  const name = ownName(cx, symbol)
  if (name !== undefined && ERASED.test(name)) return name
  const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration)
  const behind = alias && !seen.has(alias) ? erasedIn(cx, alias.type, seen.add(alias)) : undefined
  return behind ?? ts.forEachChild(node, (child) => erasedIn(cx, child, seen))
}

/** The fault of taking the checker's word for a type or an initializer, if that would lose a part. */
export function lostIn(cx: Context, node: ts.Node | undefined): Shape | undefined {
  const name = node && erasedIn(cx, node, new Set())
  return name === undefined ? undefined : invalid(cx, problems.erased(name))
}

const POINTERS: Record<string, string> = { box: 'Box', shared: 'Rc', bincoded: 'Bincoded' }

/** The same for type arguments, which are known as shapes. */
export function lostAmong(cx: Context, shapes: readonly Shape[]): Shape | undefined {
  const reached = new Set(shapes.map(resolve))
  for (const shape of reached) {
    const name = shape.kind === 'applied' && POINTERS[shape.container.kind]
    if (name) return invalid(cx, problems.erased(name))
    const parts = shape.kind === 'applied' ? shape.args : shape.kind === 'union' ? shape.members : []
    for (const part of parts) reached.add(resolve(part))
  }
  return undefined
}
