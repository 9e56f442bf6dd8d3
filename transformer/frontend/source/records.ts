// `Archived<T>` shows every Record as a ReadonlyMap, also in what a wrapper gives back. This finds them.
import type ts from 'typescript'
import type { RecordMap, RecordStep } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { isStandard } from './symbols.js'

/** A generic alias can give new types without end. */
const MAX_TYPES = 1000

/** An object type that is not an array, a function, a class or one of the platform's. */
function isPlain(cx: Context, type: ts.Type): boolean {
  const { ts, checker } = cx
  const symbol = type.getSymbol()
  if (symbol && symbol.flags & ts.SymbolFlags.Class) return false
  if (symbol && symbol.flags & ts.SymbolFlags.Interface && isStandard(cx, symbol)) return false
  if (type.isIntersection()) return type.types.every((each) => isPlain(cx, each))
  return (
    (type.flags & ts.TypeFlags.Object) !== 0 &&
    !checker.isArrayLikeType(type) &&
    type.getCallSignatures().length === 0
  )
}

function stepOf(cx: Context, type: ts.Type, indexOf: (type: ts.Type) => number): RecordStep {
  const { checker } = cx
  const members = type.isUnion() ? type.types : [type]
  const element = members.find((each) => checker.isArrayType(each))?.getNumberIndexType()
  const plain = members.filter((each) => isPlain(cx, each))
  // Among other objects, a value does not show whether it is the Record.
  const value = plain.length === 1 ? checker.getIndexInfosOfType(plain[0]!)[0]?.type : undefined
  const fields = plain.flatMap((each) => each.getProperties())
  return {
    element: element && indexOf(element),
    value: value && indexOf(value),
    fields: fields.map((field) => [field.name, indexOf(checker.getTypeOfSymbol(field))]),
  }
}

/** The ways from a type to its Records, through arrays and plain objects. Nothing if it has none. */
export function recordsIn(cx: Context, root: ts.Type): RecordMap | undefined {
  const indices = new Map([[root, 0]])
  const indexOf = (type: ts.Type): number => {
    if (!indices.has(type) && indices.size < MAX_TYPES) indices.set(type, indices.size)
    return indices.get(type) ?? -1
  }
  const steps: RecordStep[] = []
  for (const type of indices.keys()) steps.push(stepOf(cx, type, indexOf))

  const useful = new Set<number | undefined>()
  for (let known = -1; known < useful.size;) {
    known = useful.size
    steps.forEach(({ element, value, fields }, index) => {
      if (value !== undefined || useful.has(element) || fields.some(([, next]) => useful.has(next)))
        useful.add(index)
    })
  }
  if (!useful.has(0)) return undefined
  return steps.map((step, index) =>
    useful.has(index)
      ? { ...step, fields: step.fields.filter(([, next]) => step.value !== undefined || useful.has(next)) }
      : null,
  )
}
