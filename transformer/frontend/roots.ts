// What a class gets code for.
import type ts from 'typescript'
import type { DeriveName } from '../../packages/core/types/type.js'
import {
  digest,
  lacksEquals,
  lacksOrder,
  lacksRead,
  lacksWrite,
  stampOf,
  type ClassRef,
  type Type,
} from '../../packages/schema/index.js'
import { verify } from './checks/verify.js'
import { bindClass } from './lower/bind.js'
import { complete } from './lower/complete.js'
import { lower } from './lower/lower.js'
import { cached, type Context } from './model/context.js'
import { isLibraryClass, type ClassSource } from './model/manifest.js'
import { diagnosticOf, problems, type Problem } from './model/problems.js'
import type { Binding } from './model/shape.js'
import { bindingsOf } from './shapes/bindings.js'
import { shapeOfClass } from './shapes/declared.js'
import { classRefOf, parameterCount } from './source/classes.js'
import { optionsOf } from './source/options.js'

/** One way to write or read a class or a derived type. */
export interface Form {
  readonly type: Type
  /** The formula, where that is another type. */
  readonly formula?: Type
}

/** A class or a call that is free of faults, and so gets code. */
export interface Root<Node extends ts.Node = ts.Node> {
  readonly node: Node
  readonly name: string
  readonly stamp: string
  readonly owner?: ClassRef
  /** What a call gets when it names no formula. A generic class has none, and is only made known. */
  readonly main?: Form
  readonly others: readonly Form[]
  readonly only?: readonly DeriveName[]
}

function formOf(cx: Context, node: ClassSource, binding: Binding): Form {
  const shape = shapeOfClass(cx, node)
  if (!binding.formula) return { type: lower(cx, shape) }
  const type = bindClass(cx, shape, binding)
  complete(cx, type)
  return { type, formula: lower(cx, binding.formula) }
}

const formsOf = cached((cx, node: ClassSource) =>
  bindingsOf(cx, node).map((binding) => formOf(cx, node, binding)),
)

/** The type that a class's own code handles. */
function mainTypeOf(cx: Context, node: ClassSource): Type | undefined {
  const [binding, another] = bindingsOf(cx, node)
  const isGeneric = parameterCount(node) > 0 && !binding?.formula
  return !isGeneric && (binding?.preferred || !another) ? formsOf(cx, node)[0]?.type : undefined
}

/** The same, if other classes can call that code. Where it leaves some out, each user has its own. */
export function callableTypeOf(cx: Context, node: ClassSource): Type | undefined {
  return optionsOf(cx, node).only ? undefined : mainTypeOf(cx, node)
}

/** Changes whenever code that was built against the class would no longer fit it. */
export function stampOfClass(cx: Context, node: ClassSource): string {
  if (isLibraryClass(node)) return node.manifest.stamp
  const stamps = formsOf(cx, node).map(({ type }) => stampOf(type))
  if (optionsOf(cx, node).only) return digest(`only ${stamps.join()}`)
  return mainTypeOf(cx, node) ? stamps[0]! : digest(stamps.join())
}

/** What the class's decorators promise and its fields cannot keep. */
function unkept(
  cx: Context,
  node: ts.ClassLikeDeclaration,
  binding: Binding,
  type: Type,
): Problem | undefined {
  const fields = type.kind === 'struct' ? type.fields.filter((field) => !field.role) : []
  const lacking = (lacks: (type: Type) => boolean): string | undefined =>
    fields.find((field) => lacks(field.type))?.name
  for (const comparison of optionsOf(cx, node).compare ?? []) {
    const field = lacking(comparison === 'eq' ? lacksEquals : lacksOrder)
    if (field !== undefined) return problems.notComparable(comparison, field)
  }
  if (binding.layoutOnly) return undefined
  const unwritable = binding.direction === 'read' ? undefined : lacking(lacksWrite)
  const unreadable = binding.direction === 'write' ? undefined : lacking(lacksRead)
  if (unwritable !== undefined) return problems.oneWay(unwritable, 'read')
  return unreadable === undefined ? undefined : problems.oneWay(unreadable, 'write')
}

export function rootOfClass(
  cx: Context,
  node: ts.ClassLikeDeclaration,
): Root<ts.ClassLikeDeclaration> | ts.Diagnostic[] {
  const owner = classRefOf(cx, node)
  const site = { node: node.name ?? node, label: owner.name }
  const forms = formsOf(cx, node)
  const diagnostics = optionsOf(cx, node).faults.map(([place, problem]) =>
    diagnosticOf(cx, { ...site, node: place }, problem),
  )
  bindingsOf(cx, node).forEach((binding, i) => {
    const faults = verify(cx, forms[i]!.type, site)
    const problem = faults.length === 0 && unkept(cx, node, binding, forms[i]!.type)
    diagnostics.push(...(problem ? [diagnosticOf(cx, site, problem)] : faults))
  })
  if (diagnostics.length > 0) return diagnostics
  const main = forms.find(({ type }) => type === mainTypeOf(cx, node))
  const others = forms.filter((form) => form !== main && form.formula)
  return {
    node,
    name: owner.name,
    stamp: stampOfClass(cx, node),
    owner,
    main,
    others,
    only: optionsOf(cx, node).only,
  }
}
