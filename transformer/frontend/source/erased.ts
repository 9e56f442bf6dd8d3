// `Box<T>` and its kin are plain `T` to the checker. Where only the checker can work a type out, they
// would drop out of the layout unnoticed, so that is a build error.
import type ts from 'typescript'
import { customNameOf } from '../../../packages/schema/index.js'
import { cached, type Context } from '../model/context.js'
import { problems } from '../model/problems.js'
import { invalid, type Shape } from '../model/shape.js'
import { ownName, symbolAt } from './symbols.js'
import { nameOfReference } from './text.js'

const ERASED = /^(Box|Rc|Arc|Weak|Bincoded|Wrapped|Tag|Niched|CustomHash|CustomOrder)$/
/** Stored layouts may have lost a pointer behind an `import()` type, so there only these count. */
const MARKS = /^(Wrapped|Tag|Niched|CustomHash|CustomOrder)$/

function erasedIn(cx: Context, node: ts.Node, seen: Set<ts.Node>, names = ERASED): string | undefined {
  const { ts } = cx
  // Properties keep their declarations, and are judged one by one.
  if (ts.isTypeLiteralNode(node) || ts.isFunctionLike(node)) return undefined
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) return undefined
  const imported = ts.isImportTypeNode(node) && !node.isTypeOf ? node.qualifier : undefined
  const reference = ts.isTypeReferenceNode(node) ? node.typeName : imported
  const symbol = reference && symbolAt(cx, reference)
  const sought = imported ? MARKS : names
  const name = ownName(cx, symbol)
  if (name !== undefined && sought.test(name)) return name
  const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration)
  // An alias that was searched for marks alone is still to be searched for the rest.
  const visit = sought === MARKS ? alias?.type : alias
  const behind = visit && !seen.has(visit) ? erasedIn(cx, alias!.type, seen.add(visit), sought) : undefined
  return behind ?? ts.forEachChild(node, (child) => erasedIn(cx, child, seen, names))
}

/** The fault of taking the checker's word for a type or an initializer, if that would lose a part. */
export function lostIn(cx: Context, node: ts.Node | undefined): Shape | undefined {
  const name = node && erasedIn(cx, node, new Set())
  return name === undefined ? undefined : invalid(cx, problems.erased(name))
}

/** The types of the properties that have a mark, in the object types that a node names or has. */
const markedBelow = cached((cx, root: ts.Node): (readonly [type: ts.TypeNode, mark: string])[] => {
  const { ts } = cx
  const marked: [ts.TypeNode, string][] = []
  const reached = new Set([root])
  for (const node of reached) {
    if (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)) {
      const mark = node.type && erasedIn(cx, node.type, new Set(), MARKS)
      if (mark) marked.push([node.type, mark])
    } else if (!ts.isFunctionLike(node)) {
      const name = nameOfReference(cx, node)
      for (const each of (name && symbolAt(cx, name)?.declarations) ?? []) reached.add(each)
      ts.forEachChild(node, (child) => void reached.add(child))
    }
  }
  return marked
})

/** The same for a type that is taken out of properties, as `Ops[keyof Ops]` is, and so leaves their declarations behind. */
export function lostFromProperties(cx: Context, node: ts.TypeNode): Shape | undefined {
  const { ts, checker } = cx
  if (!ts.isIndexedAccessTypeNode(node) && !(node as ts.NodeWithTypeArguments).typeArguments) return undefined
  const partsOf = (each: ts.TypeNode): readonly ts.Type[] => {
    const type = checker.getTypeFromTypeNode(each).getNonNullableType()
    return type.isUnion() ? type.types : [type]
  }
  const holders = ts.isIndexedAccessTypeNode(node)
    ? [node.objectType]
    : (node as ts.NodeWithTypeArguments).typeArguments!
  const lost = holders
    .flatMap((holder) => markedBelow(cx, holder))
    .find(([type]) => partsOf(type).every((part) => partsOf(node).includes(part)))
  return lost && invalid(cx, problems.erased(lost[1]))
}

const CONTAINERS: Record<string, string> = {
  box: 'Box',
  shared: 'Rc',
  bincoded: 'Bincoded',
  niched: 'Niched',
}

function erasedName(shape: Shape): string | undefined {
  if (shape.kind === 'alias') return shape.wraps && 'Wrapped'
  if (shape.kind === 'union') return shape.tag === undefined ? undefined : 'Tag'
  if (shape.kind !== 'applied') return undefined
  const { container } = shape
  return container.kind === 'map' && container.custom ? customNameOf(container) : CONTAINERS[container.kind]
}

/** The same for type arguments, which are known as shapes. */
export function lostAmong(cx: Context, shapes: readonly Shape[]): Shape | undefined {
  const reached = new Set(shapes)
  for (const shape of reached) {
    const name = erasedName(shape)
    if (name) return invalid(cx, problems.erased(name))
    if (shape.kind === 'alias') reached.add(shape.target())
    const parts = shape.kind === 'applied' ? shape.args : shape.kind === 'union' ? shape.members : []
    for (const part of parts) reached.add(part)
  }
  return undefined
}
