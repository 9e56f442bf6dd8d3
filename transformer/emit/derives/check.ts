import {
  isAlwaysValid,
  offsetOf,
  type MapType,
  type Struct,
  type Tuple,
  type Type,
} from '../../../packages/schema/index.js'
import { entryLayout, isPrimitive } from '../helpers/entries.js'
import { readNumber } from '../helpers/numbers.js'
import { allPartsAt, fieldNames, load, U8, type Part } from '../helpers/parts.js'
import { isSampled } from '../helpers/sampling.js'
import { eachStoredEntry } from '../helpers/table.js'
import { eachElement, inSlice, inTarget, isSome, withData, withSteps } from '../helpers/validation.js'
import { contentOf, hasBody, onVariants } from '../helpers/variants.js'
import { At, AT, code, literal } from '../printer/code.js'
import { isTable, type Unit } from '../printer/unit.js'
import { hasher } from './hash.js'
import { viewer } from './view.js'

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

function sampler(unit: Unit, type: MapType): string {
  const isText = type.key.kind === 'string'
  return unit.declare(
    'sample',
    type,
    (name) => code`const ${name} = $tableSampler({
      size: ${entryLayout(type).size},
      ${type.flavor === 'index' ? 'indexed: true,' : ''}
      view: ${isText ? '$viewString' : viewer(unit, type.key)},
      ${isText ? '' : `hash: ${hasher(unit, type.key)},`}
    });`,
  )
}

function checkTable(unit: Unit, type: MapType, whole?: Struct): string {
  return code`
    ${checkEntries(unit, type, whole)}
    ${isSampled(unit, type) ? `${sampler(unit, type)}(reader, at);` : ''}`
}

function checkEntries(unit: Unit, type: MapType, whole?: Struct): string {
  const checkValue = (at: At): string => (type.value ? check(unit, type.value, at) : '')
  if (!isPrimitive(type.key))
    return eachStoredEntry(
      type,
      '$NO_KEY',
      (key, value) => `${check(unit, type.key, key)}\n${checkValue(value)}`,
    )
  const visit = (key: At, value: At): string => code`
    keyAt = -1;
    ${whole ? `${restKey(unit, whole, key)};` : check(unit, type.key, key)}
    keyAt = ${key};
    ${checkValue(value)}`
  return code`
    let keyAt = -1;
    ${eachStoredEntry(type, `keyAt < 0 ? $NO_KEY : ${type.key.kind === 'string' ? '$viewString' : viewer(unit, type.key)}(reader.bytes, keyAt)`, visit)}`
}

/** An expression for a key beside the fields of `whole`. */
export function restKey(unit: Unit, whole: Struct, at: At): string {
  return code`$checkRestKey($readKey(reader, ${at}, at), ${fieldNames(unit, whole)}, ${at})`
}

export function checkPart(unit: Unit, whole: Struct | Tuple, { type, at, rest }: Part): string {
  if (!rest) return check(unit, type, at)
  const body = (): string => withData(checkTable(unit, type as MapType, whole as Struct))
  return code`${unit.function('checkRest', whole, 'reader, at', body)}(reader, ${at});`
}

function checkElements(unit: Unit, element: Type, count: string | number, start: string): string {
  return isAlwaysValid(element) ? '' : eachElement(element, count, start, (at) => check(unit, element, at))
}

function body(unit: Unit, type: Type): string {
  if (isTable(type)) return checkTable(unit, type)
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
