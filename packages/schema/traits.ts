import { componentsOf } from './components.js'
import { layoutOf } from './layout.js'
import { memo } from './memo.js'
import { childrenOf, isIndirect, partsOf, type Type } from './model.js'
import { NUMBERS } from './numbers.js'

/** Holds no pointer, so its bytes can be written straight to their final place. */
export const isFlat: (type: Type) => boolean = memo(
  (type: Type) => type.kind !== 'string' && !isIndirect(type) && partsOf(type).every(isFlat),
)

const isProduct = (type: Type): boolean =>
  type.kind === 'struct' || type.kind === 'tuple' || type.kind === 'array'

/** Every bit pattern is a value, so there is nothing to validate. */
export const isAlwaysValid: (type: Type) => boolean = memo((type: Type) => {
  if (type.kind === 'number') return NUMBERS[type.name].family !== 'safe' && !type.range
  return (
    type.kind === 'constant' ||
    type.kind === 'skipped' ||
    (isProduct(type) && partsOf(type).every(isAlwaysValid))
  )
})

/** Writing a value sets every one of its bytes, so they need not be zeroed first. */
export const isDense: (type: Type) => boolean = memo((type: Type) => {
  const parts = partsOf(type)
  if (type.kind === 'array') return isDense(type.element)
  if (!isProduct(type)) return parts.length === 0 && isFlat(type)
  const used = parts.reduce((sum, part) => sum + layoutOf(part).size, 0)
  return used === layoutOf(type).size && parts.every(isDense)
})

/** Whether `test` holds for a type or for any below it. */
export function anywhere(test: (type: Type) => boolean, edges = childrenOf): (type: Type) => boolean {
  const results = new WeakMap<Type, boolean>()
  return (root) => {
    for (const group of componentsOf(root, (type) => results.has(type), edges)) {
      const found = group.some((type) => test(type) || edges(type).some((child) => results.get(child)))
      for (const type of group) results.set(type, found)
    }
    return results.get(root)!
  }
}

/** The children whose values a type's own values hold: not what a class leaves out of its formula. */
function heldBy(type: Type): readonly Type[] {
  if (type.kind === 'shared') return [type.inner]
  if (type.kind === 'enum')
    return type.variants.flatMap((variant) => (variant.foreign ? [] : (variant.body ?? [])))
  return type.kind === 'struct'
    ? type.fields.flatMap((field) => (field.role === 'ignored' ? [] : field.type))
    : childrenOf(type)
}

export const lacksEquals = anywhere((type) => type.kind === 'struct' && type.declines === 'eq', heldBy)

export const lacksOrder = anywhere(
  (type) =>
    type.kind === 'map' ? type.flavor !== 'btree' : type.kind === 'struct' && type.declines !== undefined,
  heldBy,
)

export const lacksWrite = anywhere((type) => 'only' in type && type.only === 'read', heldBy)

export const lacksRead = anywhere(
  (type) => 'only' in type && type.only === 'write',
  (type) =>
    type.kind === 'struct' ? type.fields.flatMap((field) => (field.role ? [] : field.type)) : heldBy(type),
)

export const shares = anywhere((type) => type.kind === 'shared')

const holdsText = anywhere((type) => type.kind === 'string' || type.kind === 'str')

/** Whether the number of strings in a value has no bound. Recursion passes through a pointer. */
export const repeatsText = anywhere(
  (type) => ['vec', 'array', 'map', 'box', 'shared'].includes(type.kind) && holdsText(type),
)
