import type { Type } from '../../../packages/schema/index.js'
import { choosing, tagger } from '../choice/tag.js'
import { checkIntact, partsAt } from '../helpers/parts.js'
import { contentOf, onVariants, withBodies } from '../helpers/variants.js'
import { code } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'

/** An `f32` is compared as it would be stored, so that a value equals its own archive. */
export function asStored(type: Type, value: string): string {
  return type.kind === 'number' && type.name === 'f32' ? `$round32(${value})` : value
}

/** An expression that tells whether two values or views are equal. It evaluates each once. */
function equal(unit: Unit, type: Type, a: string, b: string): string {
  switch (type.kind) {
    case 'number':
    case 'boolean':
    case 'char':
    case 'string':
    case 'str':
    case 'constant':
      return `${asStored(type, a)} === ${asStored(type, b)}`
    default:
      return `${unit.callee('equals', type, equality)}(${a}, ${b})`
  }
}

export function allOf(conditions: readonly string[]): string {
  return `return ${conditions.join(' &&\n') || 'true'};`
}

function body(unit: Unit, type: Type): string {
  if (unit.codecFor(type)) return `return ${equal(unit, type, 'a', 'b')};`
  switch (type.kind) {
    case 'option':
      return `return a === ${type.none} || b === ${type.none} ? a === b : ${equal(unit, type.inner, 'a', 'b')};`
    case 'box':
      return `return ${equal(unit, type.inner, 'a', 'b')};`
    case 'struct':
    case 'tuple':
      return code`
        ${checkIntact(type, 'a', 'b')}
        ${allOf(partsAt(type).map((part) => equal(unit, part.type, part.of('a', unit), part.of('b', unit))))}`
    case 'array':
    case 'vec':
      return code`
        a = $listOf(a);
        b = $listOf(b);
        if (a.length !== b.length) return false;
        for (let i = 0; i < a.length; i++) if (!(${equal(unit, type.element, 'a.at(i)', 'b.at(i)')})) return false;
        return true;`
    case 'enum':
      return choosing(
        type,
        code`
        const tag = ${tagger(unit, type)}(a);
        if (tag !== ${tagger(unit, type)}(b)) return false;
        ${onVariants('tag', withBodies(type), (variant) => `return ${equal(unit, contentOf(variant)[0], 'a', 'b')};`)}
        return tag >= 0;`,
      )
    default:
      return `return ${equal(unit, type, 'a', 'b')};`
  }
}

/** The function for Rust's `==` on a `type`. */
export function equality(unit: Unit, type: Type): string {
  return unit.function('equals', type, 'a, b', () => body(unit, type))
}
