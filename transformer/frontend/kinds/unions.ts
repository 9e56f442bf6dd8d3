import { cached, type Context } from '../model/context.js'
import { problems } from '../model/problems.js'
import {
  alternativesOf,
  applied,
  invalid,
  literal,
  resolve,
  union,
  type Shape,
  type Union,
} from '../model/shape.js'
import { showShape } from '../model/show.js'
import { scalar } from './builtins.js'
import { choice, type Choice } from './choice.js'
import { withDataOnly } from './data.js'
import { anyJson } from './encoded.js'
import { countedTags, hasTags, writtenTags } from './tags.js'

const isOptionOf = (shape: Shape, none: null | undefined): boolean =>
  shape.kind === 'applied' && shape.container.kind === 'option' && shape.container.none === String(none)

/** As `alternativesOf`, but an unordered union and a `Tag` stay whole, so that they are still known as such. */
function flattened(shape: Shape, seen = new Set<Shape>()): Shape[] {
  const resolved = resolve(shape)
  if (seen.has(resolved)) return []
  seen.add(resolved)
  const isWhole =
    resolved.kind !== 'union' ||
    ((resolved.unordered || resolved.tag !== undefined) &&
      !alternativesOf(resolved).some((each) => each.kind === 'literal' && each.value == null))
  return isWhole ? [resolved] : resolved.members.flatMap((member) => flattened(member, seen))
}

/** The option that a union with `null` or `undefined` is. */
export function asOption(cx: Context, shape: Union): Shape | undefined {
  const all = alternativesOf(shape)
  if (all.length < 2) return undefined
  const tags = hasTags(shape) ? writtenTags(shape) : undefined
  if (tags && 'code' in tags) return invalid(cx, tags)
  // `undefined` goes outside `null`, as in `field?: T | null`.
  for (const none of [undefined, null]) {
    const marker = literal(cx, none)
    if (!all.includes(marker)) continue
    const direct = shape.members.filter((member) => resolve(member) !== marker)
    const kept = direct.flatMap((member) =>
      alternativesOf(member).includes(marker)
        ? flattened(member).filter((each) => each !== marker)
        : [member],
    )
    // `Weak<T> | null` has one null, as in TypeScript, and so has a `Wrapped` option.
    if (kept.length === 1 && isOptionOf(resolve(kept[0]!), none)) return kept[0]
    const inner =
      kept.length === 1 ? kept[0]! : union(cx, kept, shape.name, undefined, { unordered: shape.unordered })
    return applied(cx, { kind: 'option', none: none === null ? 'null' : 'undefined' }, [inner])
  }

  return undefined
}

/** With a `Tag`, every member is a variant, even a lone one. */
function taggedChoice(cx: Context, shape: Union): Shape | Choice {
  const written = writtenTags(shape)
  if ('code' in written) return invalid(cx, written)
  const all = alternativesOf(shape)
  const boolean = scalar(cx, 'boolean')!
  const truths = [literal(cx, false), literal(cx, true)]
  if (written.has(boolean)) written.set(truths[0]!, written.get(boolean)!)
  const members = all.flatMap((member) => (member === boolean ? truths : member))
  const lost = members.find(
    (each, i) =>
      members.indexOf(each) !== i ||
      isAbsorbed(cx, each, members) ||
      (each !== anyJson(cx) && members.includes(anyJson(cx))),
  )
  if (lost) {
    const reason = `another member of the union takes in ${showShape(lost)}. Make each an object with a discriminant.`
    return invalid(cx, problems.tag(reason))
  }
  const tags = countedTags(members, written)
  return 'code' in tags ? invalid(cx, tags) : choice(cx, shape, members, tags)
}

/** `'auto' | string` is `string`, to TypeScript as well. */
function isAbsorbed(cx: Context, member: Shape, members: readonly Shape[]): boolean {
  if (member.kind !== 'literal') return false
  const wider: Record<string, string> = { string: 'string', number: 'f64' }
  const name = wider[typeof member.value]
  return name !== undefined && members.includes(scalar(cx, name)!)
}

/** What a union comes to: an option, an enum, or a simpler shape. */
export const classify = cached((cx, written: Union): Shape | Choice => {
  const shape = withDataOnly(cx, written)
  const all = alternativesOf(shape)
  const isKnown = all.length > 0 && all.every((member) => member.kind !== 'parameter')
  if (isKnown && hasTags(shape)) return asOption(cx, shape) ?? taggedChoice(cx, shape)
  // Any union with `unknown` is `unknown`, to TypeScript as well.
  const absorbing = all.find((member) => member.kind === 'parameter' || member === anyJson(cx))
  if (absorbing) return absorbing
  if (all.length === 0) return invalid(cx, problems.unsupported(showShape(shape)))
  if (all.length === 1 && (!shape.declared || all[0]!.kind !== 'literal')) return all[0]!

  const option = asOption(cx, shape)
  if (option) return option

  const boolean = scalar(cx, 'boolean')!
  const truths = [literal(cx, false), literal(cx, true)]
  const members = [...new Set(all.flatMap((member) => (member === boolean ? truths : member)))]
  if (members.every((member) => truths.includes(member))) return boolean
  const kept = members.filter((each) => !isAbsorbed(cx, each, members))
  return kept.length === 1 && kept[0]!.kind !== 'literal' ? kept[0]! : choice(cx, shape, kept)
})
