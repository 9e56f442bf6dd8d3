// A brand exists only for the checker, and is not stored.
import type ts from 'typescript'
import type { Context } from '../model/context.js'
import { problems } from '../model/problems.js'
import {
  alternativesOf,
  invalid,
  resolve,
  type Member,
  type RecordShape,
  type Shape,
} from '../model/shape.js'
import { showShape } from '../model/show.js'
import { loses } from './relations.js'

const isBrandName = (name: string): boolean => /^(__|_(brand|tag|type)$)/.test(name)

/** Beside a `Record` a field can be stored, so `__meta: Meta` is data. Its name or its single value marks a brand. */
export function isBrandOfRecord({ name, shape, omittable }: Member, record: RecordShape): boolean {
  if (resolve(shape).kind === 'invalid') return true
  if (!isBrandName(name) || name === '__typename') return false
  // Data has these two names as well, and a record would clip it unnoticed.
  if (/^_(tag|type)$/.test(name) && !omittable && loses(record.args[1]!, shape)) return false
  const values = alternativesOf(shape).filter((each) => each.kind !== 'literal' || each.value !== undefined)
  const isMarker = values.length <= 1 && values.every(({ kind }) => kind === 'literal' || kind === 'invalid')
  return isMarker || /brand|flavou?r|nominal|opaque|phantom|^_+(tag|type)_*$/i.test(name)
}

/** `0` and `length` say more about an array, and add nothing to it. */
function isData({ ts, checker }: Context, property: ts.Symbol): boolean {
  const { Unit, Never, Unknown } = ts.TypeFlags
  const type = checker.getTypeOfSymbol(property)
  const isMarker = (type.flags | type.getNonNullableType().flags) & (Unit | Never | Unknown)
  return !isMarker && !isBrandName(property.name) && !/^(\d+|length)$/.test(property.name)
}

/** `base`, unless the properties beside it add data for which it has no place. */
export function withBrands(cx: Context, base: Shape, brands: readonly ts.Symbol[]): Shape {
  if (base.kind !== 'applied') return base
  const extra = brands.find((each) => isData(cx, each))
  if (!extra) return base
  const fix = 'Make them two fields of one object.'
  return invalid(cx, problems.unsupported(`${showShape(base)} with a property ${extra.name}`, fix))
}

/** A primitive has no properties, so whatever it is intersected with is a brand. */
export function isPrimitive({ ts }: Context, type: ts.Type): boolean {
  const { StringLike, NumberLike, BigIntLike } = ts.TypeFlags
  const parts = type.isIntersection() ? type.types : [type]
  return parts.some((part) => part.flags & (StringLike | NumberLike | BigIntLike))
}
