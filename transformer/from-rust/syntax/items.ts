// Cuts a module into items, and parses those that can have a say in an archive.
import type { SyntaxNode } from '@lezer/common'
import { attributesOf, docsOf } from './attributes.js'
import { branchesOf } from './branches.js'
import type { Annotated, FieldSyntax, Item, Parameter, Path, TypeSyntax, VariantSyntax } from './model.js'
import { attempt, Refusal, type Problem } from './problem.js'
import { angleDepths, nameOf, splitList, textOf, type Token } from './tokens.js'
import { childrenOf, Tree } from './tree.js'
import { parameterOf, parseType, pathOf, typeOf, typesIn, withoutTurbofish } from './types.js'

type Head = Annotated & Pick<Item, 'visibility'>

const MODIFIERS = new Set(['default', 'const', 'async', 'gen', 'unsafe', 'safe', 'extern', 'auto'])
const KEYWORDS = new Set('struct enum union type const static use mod impl trait fn macro crate'.split(' '))
const ENDS_AT_SEMICOLON = new Set(['type', 'const', 'static', 'use'])

/** The position of the word that says what the item at `start` is. */
function keywordAt(tokens: readonly Token[], start: number): number {
  let at = start
  if (tokens[at]!.text === 'pub') at += tokens[at + 1]?.text === '(' ? 2 : 1
  for (; at + 1 < tokens.length; at++) {
    const [{ kind, text }, next] = [tokens[at]!, tokens[at + 1]!]
    const isConstant = text === 'const' && (tokens[at + 2]?.text === ':' || next.kind !== 'word')
    if (isConstant || next.text === '!' || !(MODIFIERS.has(text) || kind === 'string')) break
  }
  return Math.min(at, tokens.length - 1)
}

/** Gives the position after the item. One that runs into the next item ends there, unfinished. */
function endOf(tokens: readonly Token[], keyword: number): number {
  const needsSemicolon = ENDS_AT_SEMICOLON.has(tokens[keyword]!.text)
  for (let at = keyword; at < tokens.length; at++) {
    const { text } = tokens[at]!
    if (at > keyword && ['struct', 'enum', 'mod', 'pub'].includes(text)) return at
    const isArgument = ['>', ','].includes(tokens[at + 1]?.text ?? '')
    if (text === ';' || (text === '{' && !needsSemicolon && !isArgument)) return at + 1
  }
  return tokens.length
}

const annotated = (first: Token, name: Token | undefined): Annotated => ({
  name: name ? nameOf(name) : '',
  place: (name ?? first).place,
  attributes: attributesOf(first.attributes),
  docs: docsOf(first),
})

/** Takes out the parameters after `tokens[at - 1]` and the `where` clause, whose bounds are any Rust at all. */
function withoutGenerics(tokens: readonly Token[], at: number): [Token[], Parameter[]] {
  const depths = angleDepths(tokens)
  const end = tokens[at]?.text === '<' ? depths.indexOf(0, at + 1) : at
  if (end < 0) throw new Refusal(tokens[at]!.place, 'Syntax error: this < is never closed.')
  const parameters = splitList(tokens.slice(at + 1, Math.max(end - 1, 0))).flatMap(
    (entry) => parameterOf(entry, angleDepths(entry)) ?? [],
  )
  const rest = tokens.slice(end)
  const where = rest.findIndex(({ text }) => text === 'where')
  const equals = rest.findIndex(({ text }, i) => i > where && text === '=' && depths[end + i] === 0)
  if (where >= 0) rest.splice(where, (equals < 0 ? rest.length - 1 : equals) - where)
  return [[...tokens.slice(0, at), ...rest], parameters]
}

function fieldsOf(tree: Tree, owner: SyntaxNode): FieldSyntax[] {
  const named = owner.getChild('FieldDeclarationList')?.getChildren('FieldDeclaration')
  if (named) {
    return named.map((field) => ({
      ...annotated(tree.first(field), tree.first(field.getChild('FieldIdentifier')!)),
      type: typeOf(tree, field.lastChild!),
    }))
  }
  const list = owner.getChild('OrderedFieldDeclarationList')
  return (list ? typesIn(list) : []).map((type) => ({
    ...annotated(tree.first(type.prevSibling?.name === 'Vis' ? type.prevSibling : type), undefined),
    type: typeOf(tree, type),
  }))
}

function variantOf(tree: Tree, node: SyntaxNode): VariantSyntax {
  const tokens = tree.tokens(node)
  const equals = tokens.findIndex(({ text }) => text === '=')
  return {
    ...annotated(tokens[0]!, tree.first(node.getChild('Identifier')!)),
    fields: fieldsOf(tree, node),
    discriminant: equals < 0 ? undefined : tokens.slice(equals + 1),
  }
}

function typeItem(head: Head, written: readonly Token[]): Item {
  const [tokens, parameters] = withoutGenerics(written, 2)
  const tree = new Tree(withoutTurbofish(tokens))
  const { item } = tree
  if (item.name === 'StructItem') return { ...head, parameters, kind: 'struct', fields: fieldsOf(tree, item) }
  if (item.name !== 'EnumItem')
    return { ...head, parameters, kind: 'alias', type: typeOf(tree, typesIn(item).at(-1)!) }
  const variants = childrenOf(item.lastChild!).filter(({ name }) => name === 'EnumVariant')
  return { ...head, parameters, kind: 'enum', variants: variants.map((node) => variantOf(tree, node)) }
}

function constItem(head: Head, tokens: readonly Token[]): Item[] {
  const depths = angleDepths(tokens)
  const equals = tokens.findIndex(({ text }, i) => text === '=' && depths[i] === 0)
  const value = tokens.slice(equals + 1, -1)
  if (tokens[2]?.text !== ':' || equals < 4 || value.length === 0)
    throw new Refusal(head.place, 'Syntax error: expected const NAME: Type = value.')
  // The type of an integer is a plain path. No other has to be parsed.
  const [written, { place }] = [tokens.slice(3, equals), head]
  const path = pathOf(written)
  const type: TypeSyntax = path
    ? { kind: 'path', path, args: [], place }
    : { kind: 'opaque', text: textOf(written), what: 'no integer', place }
  return [{ ...head, kind: 'const', type, value }]
}

function usesOf(head: Head, prefix: Path, tokens: readonly Token[]): Item[] {
  const last = tokens.at(-1)!
  const extended = (end: number): Path => {
    const part = tokens.slice(0, end)
    return part.length > 0 ? [...prefix, ...(pathOf(part) ?? [])] : prefix
  }
  if (last.text === '{') return splitList(last.children).flatMap((each) => usesOf(head, extended(-1), each))
  const isRenamed = tokens.at(-2)?.text === 'as'
  const written = extended(last.text === '*' ? -1 : isRenamed ? -2 : tokens.length)
  const path = written.length > 1 && written.at(-1) === 'self' ? written.slice(0, -1) : written
  const name = isRenamed || last.text === '*' ? nameOf(last) : path.at(-1)!
  return [{ ...head, kind: 'use', name, path, place: last.place }]
}

/** An `impl` that cannot be read only means that a later error says less. */
function implItem(head: Head, written: readonly Token[]): Item[] {
  const read = (): Item[] => {
    const tokens = withoutGenerics(written, 1)[0].slice(1, -1)
    const split = tokens.findIndex(({ text }, i) => text === 'for' && i > 0)
    const target = tokens.slice(split + 1)
    const trait = split < 0 ? undefined : parseType(tokens.slice(0, split))
    return target[0]
      ? [{ ...head, kind: 'impl', trait, target: parseType(target), body: written.at(-1)! }]
      : []
  }
  return attempt(read, () => [])
}

function macroItem(head: Head, tokens: readonly Token[]): Item {
  const bang = tokens.findIndex(({ text }) => text === '!')
  const name = bang > 0 ? pathOf(tokens.slice(0, bang))?.at(-1) : undefined
  const body = tokens[bang + (name === 'macro_rules' ? 2 : 1)]
  const { place, text } = tokens[0]!
  if (name === undefined || body?.kind !== 'group')
    throw new Refusal(place, `Syntax error: expected an item, found ${text}.`)
  return name === 'macro_rules'
    ? { ...head, kind: 'macro', name: nameOf(tokens[bang + 1]!), place, body }
    : { ...head, kind: 'call', name, place, body }
}

/** `tokens` begin at the keyword. */
function parseItem(head: Head, tokens: readonly Token[]): Item[] {
  const [{ text: keyword }, last] = [tokens[0]!, tokens.at(-1)!]
  if (keyword === ';' || keyword === '{') return []
  const isCall = keyword === 'crate' ? tokens[1]?.text === ':' : tokens[1]?.text === '!' && keyword !== 'impl'
  if (isCall || !KEYWORDS.has(keyword)) return [macroItem(head, tokens)]
  if (last.text !== ';' && (last.text !== '{' || ENDS_AT_SEMICOLON.has(keyword)))
    throw new Refusal(last.place, `Syntax error: this ${keyword} has no end. Is a ; missing?`)
  switch (keyword) {
    case 'struct':
    case 'enum':
    case 'type':
      return [typeItem(head, tokens)]
    case 'const':
      return constItem(head, tokens)
    case 'static':
      // One that is mutable cannot be a length.
      return tokens[1]?.text === 'mut' ? [] : constItem(head, tokens)
    case 'use':
      new Tree(tokens) // Throws on a syntax error.
      return usesOf(head, [], tokens.slice(1, -1))
    case 'crate': {
      const path = head.name === 'self' ? ['crate'] : ['', head.name]
      return [{ ...head, kind: 'use', name: nameOf(tokens.at(-2)!), path }]
    }
    case 'mod':
      if (tokens.length !== 3) throw new Refusal(head.place, 'Syntax error: expected ; or { after the name.')
      return [{ ...head, kind: 'mod', body: last.text === '{' ? last : undefined }]
    case 'impl':
      return implItem(head, tokens)
    case 'fn':
      return [{ ...head, kind: 'function', body: last }]
    case 'trait':
    case 'union':
      return [{ ...head, kind: 'other', what: keyword === 'trait' ? 'a trait' : 'a union' }]
    default:
      return []
  }
}

function visibilityOf(first: Token, second: Token | undefined): Item['visibility'] {
  if (first.text !== 'pub') return 'private'
  const limit = second?.text === '(' ? second.children.map(nameOf).join(' ') : ''
  return /^(in )?self$/.test(limit) ? 'private' : /^(in )?super$/.test(limit) ? 'super' : 'public'
}

/** The items of a `cfg_if!`, each under the `cfg`s of its branch. */
function unbranched(item: Item, report: (problem: Problem) => void): Item[] {
  const branches = item.kind === 'call' ? branchesOf(item) : undefined
  if (!branches) return [item]
  const outer = item.attributes.filter(({ name }) => name === 'cfg')
  return branches.flatMap(({ attributes, body }) =>
    itemsOf(body, report).map((each) => ({
      ...each,
      attributes: [...outer, ...attributes, ...each.attributes],
    })),
  )
}

export function itemsOf({ children: tokens }: Token, report: (problem: Problem) => void): Item[] {
  const items: Item[] = []
  for (let start = 0; start < tokens.length;) {
    const keyword = keywordAt(tokens, start)
    const end = endOf(tokens, keyword)
    const own = tokens.slice(keyword, end)
    const first = tokens[start]!
    const head = { ...annotated(first, own[1]), visibility: visibilityOf(first, tokens[start + 1]) }
    const broken = (problem: Problem): Item[] => {
      report(problem)
      return [{ ...head, kind: 'other', what: 'an item with a syntax error' }]
    }
    items.push(...attempt(() => parseItem(head, own), broken).flatMap((item) => unbranched(item, report)))
    start = end
  }
  return items
}
