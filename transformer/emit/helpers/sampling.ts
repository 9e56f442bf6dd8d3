// Which maps have a few keys tried during validation, to notice a hasher or an order that was not declared.
import { anywhere, NUMBERS, type MapType, type Type } from '../../../packages/schema/index.js'
import type { Unit } from '../printer/unit.js'

/**
 * Whether the stored form of a key may not say how a writer with the derived `Hash` and `Ord` saw it. A wrong
 * refusal is worse than a missed one, so any kind that is not listed is in doubt.
 */
const isInDoubt = anywhere((type: Type): boolean => {
  switch (type.kind) {
    case 'number':
    case 'boolean':
    case 'char':
    case 'string':
    case 'str':
    case 'constant':
    case 'box':
    case 'tuple':
      return false
    case 'vec':
    case 'array':
      // Rust hashes the memory of wider integers, which depends on the writer's machine.
      return type.element.kind === 'number' && NUMBERS[type.element.name].size > 1
    case 'option':
      // With a niche, a value that has the niche's pattern is read as none.
      return type.niche !== undefined || type.required === true
    case 'struct':
      return type.only !== undefined || type.fields.some((field) => field.role !== undefined)
    case 'enum':
      // Whether a sole variant's tag is hashed depends on the version of Rust.
      return type.mixed === true || type.variants.length === 1 || type.variants.some(({ foreign }) => foreign)
    case 'convert':
      // Other conversions lose something, or run the user's code.
      return type.via.kind !== 'builtin' || !['date', 'uuid'].includes(type.via.name)
    default:
      return true
  }
})

export const isSampled = (unit: Unit, { key, custom, listed }: MapType): boolean =>
  !custom && !listed && unit.wants('view', 'mutate') && !isInDoubt(key)
