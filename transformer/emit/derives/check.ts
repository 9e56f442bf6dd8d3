import {
  isAlwaysValid,
  offsetOf,
  type Struct,
  type Tuple,
  type Type,
} from '../../../packages/schema/index.js'
import { readNumber } from '../helpers/numbers.js'
import { allPartsAt, fieldNames, load, U8, type Part } from '../helpers/parts.js'
import { eachElement, inSlice, inTarget, isSome, withData, withSteps } from '../helpers/validation.js'
import { contentOf, hasBody, onVariants } from '../helpers/variants.js'
import { At, AT, code, literal } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'

/** Statements that validate the bytes at `at`. */
export function check(unit: Unit, type: Type, at: At): string {
  if (isAlwaysValid(type)) return ''
  switch (type.kind) {
    case 'number':
      return `${readNumber(type, at)};`
    case 'boolean':
      return code`$readBoolean(reader, ${at});`
    case 'char':
      return code`$checkChar(reader, ${at});`
    case 'string':
      return code`$checkString(reader, ${at});`
    case 'str':
      return code`$checkStr(reader, ${at});`
    case 'option': {
      const inner = check(unit, type.inner, at.plus(offsetOf(type, 0)))
      return inner ? `if (${isSome(type, at)}) ${inner}` : type.niche ? '' : `${isSome(type, at)};`
    }
    default:
      return code`${unit.callee('check', type, checker)}(reader, ${at});`
  }
}

export function checkPart(unit: Unit, whole: Struct | Tuple, { type, at, rest }: Part): string {
  if (!rest) return check(unit, type, at)
  return code`
    ${check(unit, type, at)}
    $checkRest(${unit.codecFor(type)!}.view(reader.bytes, ${at}).keys(), ${fieldNames(unit, whole as Struct)}, at);`
}

function checkElements(unit: Unit, element: Type, count: string | number, start: string): string {
  return isAlwaysValid(element) ? '' : eachElement(element, count, start, (at) => check(unit, element, at))
}

function body(unit: Unit, type: Type): string {
  if (isAlwaysValid(type) || unit.codecFor(type)) return check(unit, type, AT)
  switch (type.kind) {
    case 'struct':
    case 'tuple':
      return withSteps(
        allPartsAt(type)
          .filter((part) => !isAlwaysValid(part.type))
          .map((part) => `step = ${literal(part.step)};\n${checkPart(unit, type, part)}`),
      )
    case 'array':
      return checkElements(unit, type.element, type.length, 'at')
    case 'vec':
      return inSlice(type.element, checkElements(unit, type.element, 'count', 'start'))
    case 'box':
      return inTarget(type.inner, check(unit, type.inner, new At('start')))
    case 'enum':
      return code`
        ${onVariants(load(U8, AT), type.variants, (variant) => `${hasBody(variant) ? check(unit, ...contentOf(variant)) : ''} return;`.trim())}
        $invalidTag(reader, at);`
    default:
      return check(unit, type, AT)
  }
}

/** The function that validates the bytes of a `type` and all that they point to. */
export function checker(unit: Unit, type: Type): string {
  return unit.function('check', type, 'reader, at', () => withData(body(unit, type)))
}
