import type ts from 'typescript'
import type { DeriveName } from '../../../packages/core/types/type.js'
import { cached, type Context } from '../model/context.js'
import { isLibraryClass, type ClassSource } from '../model/manifest.js'
import { problems, type Problem } from '../model/problems.js'
import { usesOn, type Use } from './decorators.js'

/** The options of `@Archive` or `derive`. One that cannot be read is left out, and listed among the faults. */
export interface RootOptions {
  readonly compare?: readonly string[]
  readonly archived?: string
  readonly as?: ts.Expression
  readonly records?: 'ordered'
  readonly only?: readonly DeriveName[]
  readonly faults: readonly (readonly [ts.Node, Problem])[]
}

/** The properties of a decorator's object literal, by name. Anything else is listed under its own text. */
export function propertiesOf(
  { ts }: Context,
  { arguments: [options] }: Pick<Use, 'arguments'>,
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

/** A list of some of the `known` words. */
function wordsOf(cx: Context, node: ts.Expression, known: readonly unknown[]): string[] | undefined {
  const type = cx.checker.getTypeAtLocation(node)
  const names = cx.ts.isArrayLiteralExpression(node)
    ? node.elements.map((element) => stringOf(cx, element))
    : cx.checker.isTupleType(type)
      ? cx.checker
          .getTypeArguments(type as ts.TypeReference)
          .map((each) => (each.isStringLiteral() ? each.value : undefined))
      : [undefined]
  return names.every((name) => known.includes(name)) ? (names as string[]) : undefined
}

const DERIVES: readonly DeriveName[] = ['write', 'read', 'view', 'mutate', 'compare', 'reflect']

type Name = Exclude<keyof RootOptions, 'faults'>

const OPTIONS: Record<Name, [form: string, read: (cx: Context, node: ts.Expression) => unknown]> = {
  compare: ["compare: ['eq', 'ord']", (cx, node) => wordsOf(cx, node, ['eq', 'ord'])],
  only: [
    `only: [${DERIVES.map((word) => `'${word}'`).join(', ')}], or some of those`,
    (cx, node) => wordsOf(cx, node, DERIVES),
  ],
  archived: ["archived: 'Name'", stringOf],
  as: ['as: Formula', (_, node) => node],
  records: ["records: 'ordered'", (cx, node) => (stringOf(cx, node) === 'ordered' ? 'ordered' : undefined)],
}

function readOptions(
  cx: Context,
  use: Pick<Use, 'arguments'> | undefined,
  known: readonly Name[],
): RootOptions {
  const options: Record<string, unknown> = {}
  const faults: [ts.Node, Problem][] = []
  for (const [name, node, value] of use ? propertiesOf(cx, use) : []) {
    const [form, read] = known.includes(name as Name) ? OPTIONS[name as Name] : []
    options[name] = value && read?.(cx, value)
    if (options[name] === undefined)
      faults.push([node, problems.option(name, form ?? `an object literal with only ${known.join(', ')}`)])
  }
  return { ...options, faults }
}

export const optionsOf = cached((cx, owner: ClassSource): RootOptions => {
  if (isLibraryClass(owner)) {
    const { compare, archived, records, only } = owner.manifest
    return { compare, archived, records, only, faults: [] }
  }
  const use = usesOn(cx, owner).find(({ name }) => name === 'Archive')
  return readOptions(cx, use, ['compare', 'archived', 'as', 'records', 'only'])
})

export function optionsOfCall(cx: Context, call: ts.CallExpression): RootOptions {
  return readOptions(cx, call, ['records', 'only'])
}
