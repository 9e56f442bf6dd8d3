import { NUMBERS, type NumberType, type Type } from '../../../packages/schema/index.js'
import type { Direction } from '../model/manifest.js'

function holds(wide: NumberType, narrow: NumberType): boolean {
  const [a, b] = [NUMBERS[wide.name], NUMBERS[narrow.name]]
  if (a.family === 'float' || b.family === 'float') return a.family === b.family && a.size >= b.size
  if (wide.range && wide.range !== narrow.range) return false
  return a.signed === b.signed ? a.size >= b.size : a.signed && a.size > b.size
}

/** The formula's number as the class holds it, or nothing if the two do not fit. */
export function bindNumber(own: NumberType, formula: NumberType, direction: Direction): Type | undefined {
  const isBig = NUMBERS[own.name].family === 'big'
  const { family, signed, size } = NUMBERS[formula.name]
  // A plain `number` or `bigint` says nothing of width, so it takes any, with a check of each value.
  const isPlain = !own.range && (own.name === 'f64' || (own.name === 'i64' && family !== 'float'))
  const fits =
    (direction === 'read' || holds(formula, own) || NUMBERS[own.name].rust === NUMBERS[formula.name].rust) &&
    (direction === 'write' || holds(own, formula))
  if (!isPlain && !fits) return undefined
  if (isBig === (family === 'big')) return formula
  if (size === 8) return { ...formula, name: isBig ? (signed ? 'i64' : 'u64') : signed ? 'i53' : 'u53' }
  return {
    kind: 'convert',
    via: { kind: 'builtin', name: isBig ? 'bigintAsNumber' : 'numberAsBigint' },
    inner: formula,
  }
}
