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

const isWeak = (shape: Shape): boolean =>
  shape.kind === 'applied' && shape.container.kind === 'option' && shape.container.niche === 'Null'

/** As `alternativesOf`, but an unordered union stays whole, so that it is still known to be one. */
function flattened(shape: Shape, seen = new Set<Shape>()): Shape[] {
  const resolved = resolve(shape)
  if (seen.has(resolved)) return []
  seen.add(resolved)
  const isWhole =
    resolved.kind !== 'union' ||
    (resolved.unordered &&
      !alternativesOf(resolved).some((each) => each.kind === 'literal' && each.value == null))
  return isWhole ? [resolved] : resolved.members.flatMap((member) => flattened(member, seen))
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
    const kept = direct.flatMap((member) =>
      alternativesOf(member).includes(marker)
        ? flattened(member).filter((each) => each !== marker)
        : [member],
    )
    // `Weak<T> | null` has one null, as in TypeScript.
    if (none === null && kept.length === 1 && isWeak(resolve(kept[0]!))) return kept[0]
    const inner =
      kept.length === 1 ? kept[0]! : union(cx, kept, shape.name, undefined, { unordered: shape.unordered })
    return applied(cx, { kind: 'option', none: none === null ? 'null' : 'undefined' }, [inner])
  }

  return undefined
}

/** What a union comes to: an option, an enum, or a simpler shape. */
export const classify = cached((cx, written: Union): Shape | Choice => {
  const shape = withDataOnly(cx, written)
  const all = alternativesOf(shape)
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
  // Likewise `'auto' | string` is `string`.
  const wider: Record<string, Shape | undefined> = { string: scalar(cx, 'string'), number: scalar(cx, 'f64') }
  const kept = members.filter(
    (each) => each.kind !== 'literal' || !members.includes(wider[typeof each.value]!),
  )
  return kept.length === 1 && kept[0]!.kind !== 'literal' ? kept[0]! : choice(cx, shape, kept)
})
