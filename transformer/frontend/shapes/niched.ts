// `Niched<T, N>`, whose strategy is read from the checker's type: a shape has no place for a bigint's value.
import type ts from 'typescript'
import type { Niching } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { problems } from '../model/problems.js'
import { applied, invalid, type Shape } from '../model/shape.js'
import { textOf } from '../source/text.js'

export function nichingOf({ ts }: Context, type: ts.Type): Niching | undefined {
  if (type.flags & ts.TypeFlags.Null) return 'Null'
  if (!type.isLiteral()) return undefined
  const { value } = type
  const text = typeof value === 'object' ? `${value.negative ? '-' : ''}${value.base10Value}` : String(value)
  return text as Niching
}

export function niched(cx: Context, inner: Shape, strategies: ts.TypeNode | undefined): Shape {
  const type = strategies && cx.checker.getTypeFromTypeNode(strategies)
  const lends = type
    ? (type.isUnion() ? type.types : [type]).map((each) => nichingOf(cx, each))
    : ['Default' as const]
  return lends.every((each) => each !== undefined)
    ? applied(cx, { kind: 'niched', lends }, [inner])
    : invalid(
        cx,
        problems.niched(`${textOf(strategies!)} names no pattern. Write a literal, such as 'Zero' or 255.`),
      )
}
