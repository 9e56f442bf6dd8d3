// Copies of a shape with one thing changed throughout. A class keeps its own layout wherever it is used.
import type { Context } from '../model/context.js'
import {
  applied,
  intern,
  isPlain,
  isRecord,
  lazy,
  leaf,
  once,
  resolve,
  union,
  type Container,
  type Member,
  type Shape,
} from '../model/shape.js'

type Rule = (shape: Shape, within: (shape: Shape) => Shape) => Shape | undefined

function rewriter(name: string, rule: (cx: Context) => Rule): (cx: Context, shape: Shape) => Shape {
  return function rewrite(cx, shape): Shape {
    const within = (each: Shape): Shape => rewrite(cx, each)
    const replaced = rule(cx)(shape, within)
    if (replaced) return replaced
    switch (shape.kind) {
      case 'alias':
        return lazy(cx, [name, shape], shape.name, () => within(shape.target()))
      case 'union':
        return union(cx, shape.members.map(within), shape.name, shape.declared, shape)
      case 'applied':
        return shape.container.kind === 'formula'
          ? shape
          : applied(cx, shape.container, shape.args.map(within))
      case 'object': {
        if (shape.class) return shape
        const members = once(() =>
          shape.members().map((member) => ({ ...member, shape: within(member.shape) })),
        )
        return intern(cx, [name, shape], () => ({ ...shape, members }))
      }
      default:
        return shape
    }
  }
}

/** With every `Record` as an `IndexMap`, which keeps the order of its keys. */
export const withOrderedRecords = rewriter(
  'ordered',
  (cx) => (shape, within) =>
    isRecord(shape)
      ? applied(cx, { ...shape.container, flavor: 'index' } as Container, shape.args.map(within))
      : undefined,
)

export function orderedMembers(cx: Context, members: readonly Member[]): Member[] {
  return members.map((member) => ({ ...member, shape: withOrderedRecords(cx, member.shape) }))
}

const withFloatBits = rewriter('bits', (cx) => (shape) => {
  if (shape.kind === 'applied' && shape.container.kind === 'vec' && shape.container.typed) return shape
  if (shape.kind !== 'leaf' || shape.type.kind !== 'number' || shape.type.name !== 'f64') return undefined
  const container = { kind: 'convert', via: { kind: 'builtin', name: 'floatBits' }, source: shape } as const
  return applied(cx, container, [leaf(cx, { kind: 'number', name: 'u64' })])
})

function holdsNumber(root: Shape): boolean {
  const reached = new Set([resolve(root)])
  for (const shape of reached) {
    if (shape.kind === 'leaf' && shape.type.kind === 'number' && shape.type.name === 'f64') return true
    const parts = isPlain(shape)
      ? shape.members().map((member) => member.shape)
      : shape.kind === 'applied'
        ? shape.args
        : shape.kind === 'union'
          ? shape.members
          : []
    for (const part of parts) reached.add(resolve(part))
  }
  return false
}

/** Rust cannot hash a float, so each `number` in a key is stored as its bits. Other keys stay as they are. */
export function hashableKey(cx: Context, key: Shape): Shape {
  return holdsNumber(key) ? withFloatBits(cx, key) : key
}
