import type ts from 'typescript'
import { cached, type Context } from '../model/context.js'
import { isLibraryClass, type ClassSource } from '../model/manifest.js'
import { problems, type Problem } from '../model/problems.js'
import { usesOn, type Use } from './decorators.js'

/** The options of `@Archive`. One that cannot be read is left out, and listed among the faults. */
export interface ClassOptions {
  readonly compare?: readonly string[]
  readonly archived?: string
  readonly as?: ts.Expression
  readonly faults: readonly (readonly [ts.Node, Problem])[]
}

/** The properties of a decorator's object literal, by name. Anything else is listed under its own text. */
export function propertiesOf(
  { ts }: Context,
  { arguments: [options] }: Use,
): [name: string, node: ts.Node, value?: ts.Expression][] {
  if (!options) return []
  if (!ts.isObjectLiteralExpression(options)) return [[options.getText(), options]]
  return options.properties.map((node) => {
    if (ts.isShorthandPropertyAssignment(node)) return [node.name.text, node, node.name]
    return ts.isPropertyAssignment(node) && 'text' in node.name
      ? [node.name.text, node, node.initializer]
      : [node.getText(), node]
  })
}

export function stringOf({ checker }: Context, node: ts.Expression): string | undefined {
  const type = checker.getTypeAtLocation(node)
  return type.isStringLiteral() ? type.value : undefined
}

function comparisons(cx: Context, node: ts.Expression): string[] | undefined {
  const type = cx.checker.getTypeAtLocation(node)
  const names = cx.ts.isArrayLiteralExpression(node)
    ? node.elements.map((element) => stringOf(cx, element))
    : cx.checker.isTupleType(type)
      ? cx.checker
          .getTypeArguments(type as ts.TypeReference)
          .map((each) => (each.isStringLiteral() ? each.value : undefined))
      : [undefined]
  return names.every((name) => name === 'eq' || name === 'ord') ? (names as string[]) : undefined
}

const FORMS: Record<string, string> = { compare: "compare: ['eq', 'ord']", archived: "archived: 'Name'" }

export const optionsOf = cached((cx, owner: ClassSource): ClassOptions => {
  if (isLibraryClass(owner))
    return { compare: owner.manifest.compare, archived: owner.manifest.archived, faults: [] }
  const options: Record<string, unknown> = {}
  const faults: [ts.Node, Problem][] = []
  const use = usesOn(cx, owner).find(({ name }) => name === 'Archive')
  for (const [name, node, value] of use ? propertiesOf(cx, use) : []) {
    const read =
      value &&
      (name === 'compare'
        ? comparisons(cx, value)
        : name === 'archived'
          ? stringOf(cx, value)
          : name === 'as'
            ? value
            : undefined)
    if (read !== undefined) options[name] = read
    else
      faults.push([
        node,
        problems.option(name, FORMS[name] ?? 'an object literal with compare, archived or as'),
      ])
  }
  return { ...options, faults }
})
