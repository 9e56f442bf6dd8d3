import type { SyntaxNode } from '@lezer/common'
import type { Parameter, Path, TypeSyntax } from './model.js'
import { nameOf, textOf, type Token } from './tokens.js'
import { childrenOf, Tree } from './tree.js'

const OPAQUE: Readonly<Record<string, string>> = {
  DynamicType: 'a trait object',
  BoundedType: 'a trait object',
  MacroInvocation: 'a type made by a macro',
  PointerType: 'a raw pointer',
  FunctionType: 'a function',
}

/** The segments of a path that has no arguments. */
export function pathOf(tokens: readonly Token[]): Path | undefined {
  if (tokens.some(({ kind, text }) => kind !== 'word' && text !== ':')) return undefined
  return tokens.map(nameOf).join('').replace(/::$/, '').split('::')
}

export const typesIn = (node: SyntaxNode): SyntaxNode[] =>
  childrenOf(node).filter((child) => child.type.is('Type'))

function expression(tokens: readonly Token[]): TypeSyntax {
  return { kind: 'expression', tokens, place: tokens[0]!.place }
}

function argumentsOf(tree: Tree, list: SyntaxNode): TypeSyntax[] {
  return childrenOf(list).flatMap((node) => {
    if (node.type.is('Type')) return typeOf(tree, node)
    if (['<', '>', ',', 'Lifetime', 'ArithOp'].includes(node.name)) return []
    const sign = node.prevSibling?.name === 'ArithOp' ? tree.tokens(node.prevSibling) : []
    return expression([...sign, ...tree.tokens(node)])
  })
}

export function typeOf(tree: Tree, node: SyntaxNode): TypeSyntax {
  const tokens = tree.tokens(node)
  const { place, children } = tokens[0]!
  const parts = (): TypeSyntax[] => typesIn(node).map((child) => typeOf(tree, child))
  switch (node.name) {
    case 'UnitType':
    case 'TupleType': {
      const elements = parts()
      const isParenthesized = elements.length === 1 && children.at(-1)!.text !== ','
      return isParenthesized ? elements[0]! : { kind: 'tuple', elements, place }
    }
    case 'ArrayType': {
      const element = parts()[0]!
      const semicolon = children.findIndex(({ text }) => text === ';')
      if (semicolon < 0) return { kind: 'slice', element, place }
      return { kind: 'array', element, length: expression(children.slice(semicolon + 1)), place }
    }
    case 'ReferenceType':
      return { kind: 'reference', element: parts()[0]!, place }
    case 'GenericType': {
      const path = pathOf(tree.tokens(node.firstChild!))
      if (path) return { kind: 'path', path, args: argumentsOf(tree, node.lastChild!), place }
      break
    }
    case 'TypeIdentifier':
    case 'ScopedTypeIdentifier': {
      const path = pathOf(tokens)
      if (path) return { kind: 'path', path, args: [], place }
    }
  }
  const what = OPAQUE[node.name] ?? 'a type that only the Rust compiler can work out'
  return { kind: 'opaque', text: textOf(tokens), what, place }
}

/** The grammar has no `Vec::<u8>` as a type, where it means the same as `Vec<u8>`. */
export function withoutTurbofish(tokens: readonly Token[]): Token[] {
  const isFish = (i: number): boolean => textOf(tokens.slice(Math.max(i, 0), i + 3)) === '::<'
  return tokens
    .filter(({ text }, i) => text !== ':' || !(isFish(i) || isFish(i - 1)))
    .map((token) =>
      token.kind === 'group' ? { ...token, children: aroundExpressions(token.children) } : token,
    )
}

/** An array's length or a discriminant is an expression, and keeps its `size_of::<T>()`. */
function aroundExpressions(tokens: readonly Token[]): Token[] {
  const start = tokens.findIndex(({ text }) => text === ';' || text === '=')
  if (start < 0) return withoutTurbofish(tokens)
  const end = tokens.findIndex(({ text }, i) => text === ',' && i > start)
  const rest =
    end < 0 ? tokens.slice(start) : [...tokens.slice(start, end), ...aroundExpressions(tokens.slice(end))]
  return [...withoutTurbofish(tokens.slice(0, start)), ...rest]
}

/** A type that stands by itself, as in an attribute. There must be at least one token. */
export function parseType(tokens: readonly Token[]): TypeSyntax {
  const tree = new Tree(withoutTurbofish(tokens), 'type T =', ';')
  return typeOf(tree, typesIn(tree.item).at(-1)!)
}

/** One entry of `<...>` in a declaration. Its bounds have no say in the bytes. */
export function parameterOf(tokens: readonly Token[], depths: readonly number[]): Parameter | undefined {
  const [first, second] = tokens
  if (first!.kind === 'lifetime') return undefined
  const equals = tokens.findIndex(({ text }, i) => text === '=' && depths[i] === 0)
  const value = equals < 0 ? [] : tokens.slice(equals + 1)
  if (first!.text !== 'const')
    return { name: nameOf(first!), fallback: value.length > 0 ? parseType(value) : undefined }
  const type = tokens.slice(3, equals < 0 ? undefined : equals)
  return {
    name: nameOf(second ?? first!),
    constant: parseType(type.length > 0 ? type : tokens),
    fallback: value.length > 0 ? expression(value) : undefined,
  }
}
