import {
  isAlwaysValid,
  offsetOf,
  type MapType,
  type Struct,
  type Tuple,
  type Type,
  type Variant,
} from '../../../packages/schema/index.js'
import { construct, ofFields } from '../helpers/construct.js'
import { formOf, isPrimitive } from '../helpers/entries.js'
import { readNumber } from '../helpers/numbers.js'
import { allPartsAt, load, U8 } from '../helpers/parts.js'
import { eachStoredEntry } from '../helpers/table.js'
import { eachElement, inSlice, inTarget, isSome, withData, withSteps } from '../helpers/validation.js'
import { contentOf, hasBody, onVariants } from '../helpers/variants.js'
import { At, AT, code, literal } from '../printer/code.js'
import { Names } from '../printer/names.js'
import { isTable, type Unit } from '../printer/unit.js'
import { checkPart, restKey } from './check.js'
import { comparer } from './compare.js'

/** An expression that validates the bytes at `at` and gives their value. */
function read(unit: Unit, type: Type, at: At): string {
  switch (type.kind) {
    case 'number':
      return readNumber(type, at)
    case 'boolean':
      return code`$readBoolean(reader, ${at})`
    case 'char':
      return code`$readChar(reader, ${at})`
    case 'string':
      return code`$readString(reader, ${at})`
    case 'str':
      return code`$readStr(reader, ${at})`
    case 'constant':
      return literal(type.value)
    case 'option':
      return code`${isSome(type, at)} ? ${read(unit, type.inner, at.plus(offsetOf(type, 0)))} : ${type.none}`
    default:
      return code`${unit.callee('read', type, reader)}(reader, ${at})`
  }
}

/** Fills `value`. With `whole`, that is an object which has its named fields already. */
function readEntries(unit: Unit, type: MapType, whole?: Struct): string {
  const isText = type.record && type.key.kind === 'string'
  const visit = (keyAt: At, valueAt: At): string => {
    const item = type.value ? read(unit, type.value, valueAt) : 'undefined'
    const key = whole
      ? restKey(unit, whole, keyAt)
      : isText
        ? code`$readKey(reader, ${keyAt}, at)`
        : read(unit, type.key, keyAt)
    if (!isPrimitive(type.key)) return `value.push([${key}, ${item}]);`
    const add = type.record
      ? `$setEntry(value, key, ${item});`
      : type.value
        ? `value.set(key, ${item});`
        : 'value.add(key);'
    return `key = $NO_KEY;\nkey = ${key};\n${add}`
  }
  return code`
    let key = $NO_KEY;
    ${eachStoredEntry(type, 'key', visit)}`
}

function readTable(unit: Unit, type: MapType): string {
  const isListed = !isPrimitive(type.key)
  return code`
    const value = ${isListed ? '[]' : type.record ? '$newRecord()' : type.value ? 'new $MapClass()' : 'new $SetClass()'};
    ${readEntries(unit, type)}
    return ${isListed ? `$collectDistinct(value, ${formOf(type)}, ${comparer(unit, type.key)})` : 'value'};`
}

function readProduct(unit: Unit, type: Struct | Tuple): string {
  const names = new Names()
  const all = allPartsAt(type).map((part) => ({ ...part, local: names.local(part.key) }))
  const rest = all.find((part) => part.rest && !part.role)
  const parts = all.filter((part) => part !== rest)
  // What a reader leaves out of its formula is validated, but not decoded.
  const lines = parts.map(
    (part) => code`
      ${isAlwaysValid(part.type) ? '' : `step = ${literal(part.step)};`}
      ${part.role ? checkPart(unit, type, part) : `const ${part.local} = ${read(unit, part.type, part.at)};`}`,
  )
  const kept = parts.filter((part) => !part.role).map((part) => part.local)
  if (rest && type.kind === 'struct') {
    const body = (): string => withData(`${readEntries(unit, rest.type as MapType, type)}\nreturn value;`)
    const fill = unit.function('readRest', type, 'reader, at, value', body)
    lines.push(code`step = "";\nreturn ${fill}(reader, ${rest.at}, ${ofFields(unit, type, kept)});`)
  } else lines.push(`return ${construct(unit, type, kept)};`)
  return isAlwaysValid(type) ? code`${lines}` : withSteps(lines)
}

function readElements(unit: Unit, element: Type, count: string | number, start: string): string {
  return code`
    const items = new $List(${count});
    ${eachElement(element, count, start, (at) => `items[i] = ${read(unit, element, at)};`)}`
}

function readVariant(unit: Unit, variant: Variant): string {
  if (variant.foreign) return `$foreignVariant(at, ${literal(variant.name)});`
  return `return ${hasBody(variant) ? read(unit, ...contentOf(variant)) : literal(variant.value)};`
}

function body(unit: Unit, type: Type): string {
  if (isTable(type)) return readTable(unit, type)
  if (unit.codecFor(type)) return `return ${read(unit, type, AT)};`
  switch (type.kind) {
    case 'struct':
    case 'tuple':
      return readProduct(unit, type)
    case 'array':
      return code`
        ${readElements(unit, type.element, type.length, 'at')}
        return items;`
    case 'vec': {
      const items = type.typed
        ? `const items = $copyTyped(reader.bytes, start, count, $typedArrayClass("${type.typed}"));`
        : readElements(unit, type.element, 'count', 'start')
      return code`
        ${inSlice(type.element, items)}
        return items;`
    }
    case 'box':
      return code`
        ${inTarget(type.inner, `const value = ${read(unit, type.inner, new At('start'))};`)}
        return value;`
    case 'enum':
      return code`
        ${onVariants(load(U8, AT), type.variants, (variant) => readVariant(unit, variant))}
        $invalidTag(reader, at);`
    default:
      return `return ${read(unit, type, AT)};`
  }
}

/** The function that validates and deserializes a `type` in one pass. */
export function reader(unit: Unit, type: Type): string {
  return unit.function('read', type, 'reader, at', () => withData(body(unit, type)))
}
