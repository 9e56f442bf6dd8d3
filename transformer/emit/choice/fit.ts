// How well a value fits a type, for the members of a union that no quick test tells apart.
import {
  anywhere,
  childrenOf,
  encodingOf,
  NUMBERS,
  type Convert,
  type Enum,
  type MapType,
  type NumberType,
  type Struct,
  type Type,
} from '../../../packages/schema/index.js'
import { converterOf, wrappedField } from '../helpers/converters.js'
import { fieldNames, fieldOf, partsAt, refusedFields } from '../helpers/parts.js'
import { contentOf, onVariants, withBodies } from '../helpers/variants.js'
import { code, literal } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'
import { formsOf, pointee } from './plan.js'
import { tagger } from './tag.js'

const holdsMore = anywhere(
  (type) =>
    (type.kind === 'struct' && !type.bare) ||
    (type.kind === 'enum' && type.mixed === true) ||
    /^any/.test(encodingOf(type)?.name ?? '') ||
    childrenOf(type).some((child) => child.kind === 'vec' || child.kind === 'map'),
)

/** Whether weighing a value can mean weighing objects inside it. Otherwise the cost is not worth remembering. */
export const isNested = (type: Type): boolean =>
  encodingOf(type) !== undefined || childrenOf(type).some(holdsMore)

const either = (test: string): string => `(${test} ? 0 : $MISFIT)`

function numberFit({ name, range }: NumberType, value: string): string {
  const { family, signed, size } = NUMBERS[name]
  if (family === 'float') return size === 4 ? `$float32Fit(${value})` : either(`typeof ${value} === "number"`)
  const bits = BigInt(family === 'safe' ? 53 : size * 8 - Number(signed))
  const most = range === 'nanos' ? 999_999_999n : 2n ** bits - 1n
  const least = !signed ? 0n : family === 'safe' ? -most : -most - 1n
  const suffix = family === 'big' ? 'n' : ''
  const cost = `$integerFit(${value}, ${least}${suffix}, ${most}${suffix})`
  return range === 'nonzero' ? `(${value} ? ${cost} : $MISFIT)` : cost
}

/** An expression for the cost of the variable `value`. */
function fit(unit: Unit, written: Type, value: string): string {
  const type = pointee(written)
  switch (type.kind) {
    case 'number':
      return numberFit(type, value)
    case 'boolean':
      return either(`typeof ${value} === "boolean"`)
    case 'string':
    case 'str':
      return either(`typeof ${value} === "string"`)
    case 'char':
      return `$charFit(${value})`
    case 'constant':
      return type.value === 0 ? `$integerFit(${value}, 0, 0)` : either(`${value} === ${literal(type.value)}`)
    case 'lazy':
      return either(`$formOf(${value}) === "Lazy"`)
    case 'option':
      return `(${value} === ${type.none} ? 0 : ${fitter(unit, type.inner)}(${value}))`
    default:
      return isNested(type)
        ? `$fitOnce(${weigher(unit, type)}, ${value})`
        : `${weigher(unit, type)}(${value})`
  }
}

/** The function for the cost of any value. */
export function fitter(unit: Unit, written: Type): string {
  const type = pointee(written)
  return unit.function('fit', type, 'value', () => `return ${fit(unit, type, 'value')};`)
}

function mapFit(unit: Unit, type: MapType, value: string, form: string): string {
  return `$mapFit(${value}, "${form}", ${fitter(unit, type.key)}, ${fitter(unit, type.value!)})`
}

function structBody(unit: Unit, type: Struct): string {
  const parts = partsAt(type)
  const constants = parts.flatMap(({ type, of }) =>
    type.kind === 'constant' ? `${of('value', unit)} !== ${literal(type.value)}` : [],
  )
  const strays = parts.some((part) => part.rest) ? 0 : `$strayCount(value, ${fieldNames(unit, type)})`
  const costs = parts.flatMap(({ type, rest, of }) => {
    // Of the constants, only 0 lets another value through: -0.
    if (type.kind === 'constant' && type.value !== 0) return []
    const part = of('value', unit)
    // The rest is gathered in a Map, which is no change of form.
    const cost =
      rest && type.kind === 'map' ? mapFit(unit, type, part, 'Map') : `${fitter(unit, type)}(${part})`
    return `cost += $partFit(${cost});`
  })
  // Such a member is chosen, and then refuses, rather than one that would drop the field unnoticed.
  const refusals = refusedFields(type).map(
    (field) => `if (${fieldOf('value', field)} !== undefined) cost += $SLIGHT;`,
  )
  return code`
    if ($formOf(value) !== "object") return $MISFIT;
    ${constants.length > 0 ? `if (${constants.join(' || ')}) return $STRANGER;` : ''}
    let cost = 0;
    ${costs}
    ${refusals}
    return $objectFit(cost, ${strays}) + $classFit(value, ${type.owner ? `${unit.link(type.owner)}.owner` : 'undefined'});`
}

function conversionFit(unit: Unit, type: Convert): string {
  const name = encodingOf(type)?.name
  if (name === 'anyJson') return 'value === undefined ? 0 : $jsonFit(value)'
  if (name === 'anyObject') return 'typeof value === "object" && value !== null ? $jsonFit(value) : $MISFIT'
  if (type.via.kind === 'builtin' && type.via.name === 'buffer') return '$bufferFit(value)'
  // The user's code must not run just to try a value.
  if (wrappedField(type.via) !== undefined) return '0'
  return `$convertedFit(value, ${converterOf(unit, type)}${name === 'openTuple' ? `, ${weigher(unit, type.inner)}` : ''})`
}

function containerFit(unit: Unit, type: Type): string {
  const of = (part: Type): string => fitter(unit, part)
  switch (type.kind) {
    case 'vec':
      return `$listFit(value, "${type.typed ?? 'array'}", ${of(type.element)})`
    case 'array':
      return `$listFit(value, "array", ${of(type.element)}, ${type.length})`
    case 'tuple':
      return `$tupleFit(${['value', ...type.elements.map(of)].join(', ')})`
    case 'map':
      return type.value
        ? mapFit(unit, type, 'value', type.record ? 'record' : 'Map')
        : `$listFit(value, "Set", ${of(type.key)})`
    case 'convert':
      return conversionFit(unit, type)
    default:
      // A pointer to nothing but itself has no values.
      return '$MISFIT'
  }
}

function enumBody(unit: Unit, type: Enum): string {
  return code`
    const tag = ${tagger(unit, type)}(value);
    ${onVariants('tag', withBodies(type), (variant) => `return ${fit(unit, contentOf(variant)[0], 'value')};`)}
    return tag < 0 ? $MISFIT : ${type.variants.some((each) => each.value === 0) ? '$integerFit(value === 0 ? value : 0, 0, 0)' : 0};`
}

function weigher(unit: Unit, type: Type): string {
  return unit.function('weigh', type, 'value', () => {
    if (type.kind === 'struct') return structBody(unit, type)
    return type.kind === 'enum' ? enumBody(unit, type) : `return ${containerFit(unit, type)};`
  })
}

function admissions(unit: Unit, type: Type): string[] {
  if (type.kind === 'tuple' || type.kind === 'array') {
    const length = type.kind === 'tuple' ? type.elements.length : type.length
    return [`(value.length ?? ${length}) === ${length}`]
  }
  if (type.kind === 'enum') return [`${tagger(unit, type)}(value) >= 0`]
  if (type.kind !== 'struct') return []
  return partsAt(type).flatMap(({ type, rest, of }) => {
    if (type.kind === 'constant') return `${of('value', unit)} === ${literal(type.value)}`
    const canLack = rest || formsOf(type).some((form) => form === 'undefined' || form === '*')
    return canLack ? [] : `${of('value', unit)} !== undefined`
  })
}

/** The function for what can be seen at a glance: required keys, literals and length. Nothing if there is none. */
export function admitter(unit: Unit, written: Type): string | undefined {
  const type = pointee(written)
  const tests = admissions(unit, type)
  return tests.length === 0
    ? undefined
    : unit.function('admits', type, 'value', () => `return ${tests.join(' &&\n')};`)
}
