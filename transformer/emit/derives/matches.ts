import { offsetOf, type FixedArray, type Type, type Vec } from '../../../packages/schema/index.js'
import { contestedOf } from '../choice/plan.js'
import { tagger } from '../choice/tag.js'
import { isNone } from '../helpers/niche.js'
import { peekNumber } from '../helpers/numbers.js'
import { checkIntact, COUNT_AT, partsAt, sizeOf } from '../helpers/parts.js'
import { contentOf, onVariants, withBodies } from '../helpers/variants.js'
import { At, AT, code } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'
import { allOf, asStored, equality } from './equals.js'
import { view, viewer } from './view.js'

/** An expression that tells whether the bytes at `at` equal `value`, with no view or string made. */
function match(unit: Unit, type: Type, at: At, value: string): string {
  switch (type.kind) {
    case 'number':
    case 'char':
    case 'constant':
      return `${view(unit, type, at)} === ${asStored(type, value)}`
    case 'boolean':
      return `(${view(unit, type, at)}) === ${value}`
    case 'string':
      return code`$stringMatches(bytes, ${at}, ${value})`
    case 'str':
      return code`$strMatches(bytes, ${at}, ${value})`
    default:
      return code`${unit.callee('matches', type, matcher)}(bytes, ${at}, ${value})`
  }
}

function matchElements(unit: Unit, type: Vec | FixedArray): string {
  const size = sizeOf(type.element)
  return code`
    const items = $listOf(value);
    const count = ${type.kind === 'vec' ? code`$u32(bytes, ${COUNT_AT})` : type.length};
    if (items.length !== count) return false;
    let next = ${type.kind === 'vec' ? `$follow(bytes, at, count * ${size})` : 'at'};
    for (let i = 0; i < count; i++, next += ${size}) if (!(${match(unit, type.element, new At('next'), 'items.at(i)')})) return false;
    return true;`
}

function body(unit: Unit, type: Type): string {
  if (unit.codecFor(type)) return `return ${match(unit, type, AT, 'value')};`
  switch (type.kind) {
    case 'option':
      return code`
        if (${isNone(type, AT, peekNumber)}) return value === ${type.none};
        return value !== ${type.none} && ${match(unit, type.inner, AT.plus(offsetOf(type, 0)), 'value')};`
    case 'box':
      return code`
        const start = $follow(bytes, at, ${sizeOf(type.inner)});
        return ${match(unit, type.inner, new At('start'), 'value')};`
    case 'struct':
    case 'tuple':
      return code`
        ${checkIntact(type, 'value')}
        ${allOf(partsAt(type).map((part) => match(unit, part.type, part.at, part.of('value', unit))))}`
    case 'array':
    case 'vec':
      return matchElements(unit, type)
    case 'enum':
      // Where members overlap, Rust may have stored the same value under another tag than we would choose.
      if (contestedOf(type).length > 0)
        return `return ${equality(unit, type)}(${viewer(unit, type)}(bytes, at), value);`
      return code`
        if (bytes[at] !== ${tagger(unit, type)}(value)) return false;
        ${onVariants('bytes[at]', withBodies(type), (variant) => `return ${match(unit, ...contentOf(variant), 'value')};`)}
        return true;`
    default:
      return `return ${match(unit, type, AT, 'value')};`
  }
}

/** The function for `==` on a `type` with one side still in its bytes. */
export function matcher(unit: Unit, type: Type): string {
  return unit.function('matches', type, 'bytes, at, value', () => body(unit, type))
}
