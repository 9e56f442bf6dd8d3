import type { Place } from './problem.js'
import { contentOf, nameOf, splitList, type Token } from './tokens.js'

/** `name`, `name(list)` or `name = value`. */
export interface Meta {
  readonly name: string
  readonly place: Place
  readonly list?: readonly Meta[]
  readonly value?: readonly Token[]
}

export interface Attribute extends Meta {
  /** The predicates of the `cfg_attr`s around it. */
  readonly conditions: readonly Meta[]
}

export function metaOf(tokens: readonly Token[]): Meta {
  const end = tokens.findIndex(({ kind, text }) => kind !== 'word' && text !== ':')
  const name = (end < 0 ? tokens : tokens.slice(0, end)).map(nameOf).join('')
  const { place } = tokens[0]!
  const next = tokens[end]
  if (next?.kind === 'group') return { name, place, list: splitList(next.children).map(metaOf) }
  return next?.text === '=' ? { name, place, value: tokens.slice(end + 1) } : { name, place }
}

function unfold(meta: Meta, conditions: readonly Meta[]): Attribute[] {
  const [condition, ...rest] = meta.list ?? []
  if (meta.name !== 'cfg_attr' || !condition) return [{ ...meta, conditions }]
  return rest.flatMap((each) => unfold(each, [...conditions, condition]))
}

export function attributesOf(groups: readonly Token[]): Attribute[] {
  return groups.flatMap(({ children }) => (children.length > 0 ? unfold(metaOf(children), []) : []))
}

export function stringOf({ value }: Meta): string | undefined {
  return value?.length === 1 && value[0]!.kind === 'string' ? contentOf(value[0]!) : undefined
}

/** The lines of the doc comments and `#[doc]` attributes before a token, without their common indent. */
export function docsOf(token: Token): string[] {
  const written = attributesOf(token.attributes).flatMap((each) =>
    each.name === 'doc' && each.conditions.length === 0 ? (stringOf(each)?.split('\n') ?? []) : [],
  )
  const lines = [...token.docs, ...written].map((line) => line.trimEnd())
  const indent = Math.min(...lines.filter(Boolean).map((line) => line.search(/\S/)))
  const kept = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1)
  return kept.map((line) => line.slice(indent))
}
