import type { Type } from '../../../packages/schema/index.js'
import { choosing, tagger } from '../choice/tag.js'
import { checkIntact, partsAt } from '../helpers/parts.js'
import { contentOf, onVariants, withBodies } from '../helpers/variants.js'
import { code } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'
import { asStored } from './equals.js'

/** An expression for the order of two values or views: negative, zero, positive, or NaN for none. */
function order(unit: Unit, type: Type, a: string, b: string): string {
  switch (type.kind) {
    case 'number':
    case 'boolean':
      return `$compareNumbers(${asStored(type, a)}, ${asStored(type, b)})`
    case 'char':
    case 'string':
    case 'str':
      return `$compareStrings(${a}, ${b})`
    case 'constant':
      return '0'
    default:
      return `${unit.callee('compare', type, comparer)}(${a}, ${b})`
  }
}

/** Not `||`, which would pass over NaN. */
const unlessEqual = (expression: string): string => `if ((order = ${expression}) !== 0) return order;`

function body(unit: Unit, type: Type): string {
  if (unit.codecFor(type)) return `return ${order(unit, type, 'a', 'b')};`
  switch (type.kind) {
    case 'option':
      return code`
        if (a === ${type.none}) return b === ${type.none} ? 0 : -1;
        return b === ${type.none} ? 1 : ${order(unit, type.inner, 'a', 'b')};`
    case 'box':
      return `return ${order(unit, type.inner, 'a', 'b')};`
    case 'struct':
    case 'tuple':
      return code`
        ${checkIntact(type, 'a', 'b')}
        let order;
        ${partsAt(type).map((part) => unlessEqual(order(unit, part.type, part.of('a', unit), part.of('b', unit))))}
        return 0;`
    case 'array':
    case 'vec':
      return code`
        a = $listOf(a);
        b = $listOf(b);
        for (let i = 0, order; i < a.length && i < b.length; i++) ${unlessEqual(order(unit, type.element, 'a.at(i)', 'b.at(i)'))}
        return a.length - b.length;`
    case 'enum':
      return choosing(
        type,
        code`
        const tag = ${tagger(unit, type)}(a);
        let order;
        ${unlessEqual(`tag - ${tagger(unit, type)}(b)`)}
        ${onVariants('tag', withBodies(type), (variant) => `return ${order(unit, contentOf(variant)[0], 'a', 'b')};`)}
        return 0;`,
      )
    default:
      return `return ${order(unit, type, 'a', 'b')};`
  }
}

/** The function for Rust's `partial_cmp` on a `type`. */
export function comparer(unit: Unit, type: Type): string {
  return unit.function('compare', type, 'a, b', () => body(unit, type))
}
