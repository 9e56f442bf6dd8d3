import { MAX_VARIANTS, type Literal } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { problems } from '../model/problems.js'
import {
  alternativesOf,
  applied,
  invalid,
  literal,
  resolve,
  union,
  type LiteralShape,
  type ObjectShape,
  type Shape,
  type Union,
} from '../model/shape.js'
import { showShape } from '../model/show.js'
import { scalar } from './builtins.js'

export interface Choice {
  readonly kind: 'choice'
  readonly name: string
  readonly discriminant?: string
  readonly variants: readonly { name: string; tag: number; value?: Literal; body?: ObjectShape }[]
}

const isWeak = (shape: Shape): boolean =>
  shape.kind === 'applied' && shape.container.kind === 'option' && shape.container.niche === 'Null'

export function isTag(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < MAX_VARIANTS
}

export function literalField(object: ObjectShape, name: string): LiteralShape | undefined {
  const member = object.members().find((each) => each.name === name)
  const [only, other] = member ? alternativesOf(member.shape) : []
  return only?.kind === 'literal' && !other ? only : undefined
}

function discriminantOf(objects: readonly ObjectShape[]): string | undefined {
  return objects[0]?.members().find(({ name }) => {
    const literals = objects.map((object) => literalField(object, name))
    return (
      !literals.includes(undefined) && new Set(literals.map((each) => each?.value)).size === objects.length
    )
  })?.name
}

function choice(cx: Context, shape: Union, members: readonly Shape[]): Shape | Choice {
  const objects = members.filter((member) => member.kind === 'object')
  const literals = members.filter((member) => member.kind === 'literal')
  const discriminant = discriminantOf(objects)
  const classes = new Set(objects.map((object) => object.class))
  const distinct =
    discriminant !== undefined ||
    objects.length < 2 ||
    (!classes.has(undefined) && classes.size === objects.length)
  if (!distinct || objects.length + literals.length < members.length) {
    const show = (member: Shape): string =>
      member.kind === 'object' && !member.class
        ? `{ ${member
            .members()
            .map(({ name }) => name)
            .join(', ')} }`
        : showShape(member)
    return invalid(cx, problems.ambiguous(shape.name ?? members.map(show).join(' | ')))
  }
  if (members.length > MAX_VARIANTS) return invalid(cx, problems.tooManyVariants(members.length))

  const numeric =
    objects.length === 0 && literals.every((each) => each.member !== undefined && isTag(each.value))
  const variants = (members as readonly (ObjectShape | LiteralShape)[]).map((member, index) => {
    const body = member.kind === 'object' ? member : undefined
    const key =
      member.kind === 'literal'
        ? member
        : discriminant === undefined
          ? undefined
          : literalField(member, discriminant)
    const name = key ? (key.member ?? String(key.value)) : body!.name
    return { name, tag: numeric ? (key!.value as number) : index, value: key?.value, body }
  })
  return { kind: 'choice', name: shape.name ?? 'Union', discriminant, variants }
}

/** The option that a union with `null` or `undefined` is. */
export function asOption(cx: Context, shape: Union): Shape | undefined {
  const all = alternativesOf(shape)
  if (all.length < 2) return undefined
  // `undefined` goes outside `null`, as in `field?: T | null`.
  for (const none of [undefined, null]) {
    const marker = literal(cx, none)
    if (!all.includes(marker)) continue
    const direct = shape.members.filter((member) => resolve(member) !== marker)
    const kept = direct.flatMap((member) => {
      const inner = alternativesOf(member)
      return inner.includes(marker) ? inner.filter((each) => each !== marker) : [member]
    })
    // `Weak<T> | null` has one null, as in TypeScript.
    if (none === null && kept.length === 1 && isWeak(resolve(kept[0]!))) return kept[0]
    const inner = kept.length === 1 ? kept[0]! : union(cx, kept, shape.name)
    return applied(cx, { kind: 'option', none: none === null ? 'null' : 'undefined' }, [inner])
  }

  return undefined
}

/** What a union comes to: an option, an enum, or a simpler shape. */
export function classify(cx: Context, shape: Union): Shape | Choice {
  const all = alternativesOf(shape)
  const unusable = all.find((member) => member.kind === 'invalid' || member.kind === 'parameter')
  if (unusable) return unusable
  if (all.length === 0) return invalid(cx, problems.unsupported(showShape(shape)))
  if (all.length === 1 && !shape.declared) return all[0]!

  const option = asOption(cx, shape)
  if (option) return option

  const boolean = scalar(cx, 'boolean')!
  const truths = [literal(cx, false), literal(cx, true)]
  const members = [...new Set(all.flatMap((member) => (member === boolean ? truths : member)))]
  if (members.every((member) => truths.includes(member))) return boolean
  // `'auto' | string` is `string`, to TypeScript as well.
  const string = scalar(cx, 'string')!
  const isText = (member: Shape): boolean =>
    member === string || (member.kind === 'literal' && typeof member.value === 'string')
  return members.includes(string) && members.every(isText) ? string : choice(cx, shape, members)
}
