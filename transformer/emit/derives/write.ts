import {
  isDense,
  isFlat,
  layoutOf,
  memo,
  nicheOf,
  offsetOf,
  type Box,
  type Enum,
  type FixedArray,
  type Option,
  type Struct,
  type Tuple,
  type Type,
  type Vec,
} from '../../../packages/schema/index.js'
import { choosing, tagger } from '../choice/tag.js'
import { isNone, storeNone } from '../helpers/niche.js'
import { writeNumber } from '../helpers/numbers.js'
import { fieldOf, load, partsAt, refusedFields, sizeOf, store, U8 } from '../helpers/parts.js'
import { contentOf, describeVariants, onVariants, withBodies, type BodyVariant } from '../helpers/variants.js'
import { At, AT, code, literal, stepOf } from '../printer/code.js'
import { Names } from '../printer/names.js'
import type { Unit } from '../printer/unit.js'

/** Where a value goes. Its bytes are zero already, unless the type is dense. */
interface Target {
  readonly data: string
  readonly at: At
}

const HERE: Target = { data: 'data', at: AT }

/** Statements that check the variable `value` and write it. */
function write(unit: Unit, type: Type, value: string, { data, at }: Target): string {
  switch (type.kind) {
    case 'number':
      return writeNumber(type, value, data, at)
    case 'boolean':
      return code`
        if (typeof ${value} !== "boolean") $reject(${value}, "a boolean");
        ${store(U8, data, at, `${value} ? 1 : 0`)}`
    case 'char':
      return code`$writeChar(${data}, ${at}, ${value});`
    case 'string':
      return code`$writeString(writer, ${data}, ${at}, ${value});`
    case 'str':
      return code`$writeStr(writer, ${data}, ${at}, ${value});`
    case 'constant':
      return `if (${value} !== ${literal(type.value)}) $reject(${value}, ${literal(JSON.stringify(type.value) ?? 'undefined')});`
    case 'option':
      return writeOption(unit, type, value, { data, at })
    default:
      return code`${unit.callee('write', type, writer)}(writer, ${data}, ${at}, ${value});`
  }
}

function writeOption(unit: Unit, type: Option, value: string, { data, at }: Target): string {
  const niche = nicheOf(type)
  const inner = write(unit, type.inner, value, { data, at: at.plus(offsetOf(type, 0)) })
  if (!niche && type.required) return `${store(U8, data, at, '1')}\n${inner}`
  if (!niche) {
    return code`
      if (${value} !== ${type.none}) {
        ${store(U8, data, at, '1')}
        ${inner}
      }`
  }
  // A pointer or a boolean never takes the pattern of None, but a number can.
  const collides = 'type' in niche && isNone(type, at, (piece, place) => load(piece, place, data))
  return code`
    if (${type.required ? 'false' : `${value} === ${type.none}`}) {
      ${storeNone(niche, data, at)}
    } else {
      ${inner}
      ${collides ? `if (${collides}) $rejectNiche(${value});` : ''}
    }`
}

export function checkProduct(unit: Unit, type: Struct | Tuple | FixedArray, value: string): string {
  if (type.kind !== 'struct') {
    const length = type.kind === 'tuple' ? type.elements.length : type.length
    return `if (!$isArray(${value}) || ${value}.length !== ${length}) ${value} = $exactly(writer, ${value}, ${length});`
  }
  const isObject = `if (typeof ${value} !== "object" || ${value} === null) $reject(${value}, ${literal(`an object (${type.name})`)});`
  const refusals = refusedFields(type).map((field) => {
    const held = fieldOf(value, field)
    return `if (${held} !== undefined) $refuseField(${held}, ${literal(stepOf(field.name))}, ${literal(field.type.refused)});`
  })
  if (!type.owner) return [isObject, ...refusals].join('\n')
  const owner = `${unit.link(type.owner)}.owner`
  return code`
    ${[isObject, ...refusals]}
    if (${value}[$CLASS] !== ${owner} && ${value}[$CLASS] !== undefined) $checkClass(${value}, ${owner});`
}

const MAX_INLINED_SCALARS = 8

/** Infinite for a type that holds anything else. */
const scalarCount: (type: Type) => number = memo((type: Type) => {
  if (type.kind === 'struct') return type.fields.reduce((sum, field) => sum + scalarCount(field.type), 0.5)
  if (type.kind === 'tuple') return type.elements.reduce((sum, element) => sum + scalarCount(element), 0.5)
  return type.kind === 'number' || type.kind === 'boolean' || type.kind === 'constant' ? 1 : Infinity
})

/** Small groups of numbers are written in line: the engine's budget for inlining ends too soon. */
function writeParts(
  unit: Unit,
  type: Struct | Tuple,
  value: string,
  at: At,
  path: string,
  names: Names,
): string[] {
  return partsAt(type, at).map((part) => {
    const local = names.local(part.key)
    const step = path === '' || part.step.startsWith('[') ? path + part.step : `${path}.${part.step}`
    const { type: inner } = part
    const inlined =
      (inner.kind === 'struct' || inner.kind === 'tuple') && scalarCount(inner) <= MAX_INLINED_SCALARS
    return code`
      step = ${literal(step)};
      let ${local} = ${part.of(value, unit)};
      ${
        inlined
          ? [checkProduct(unit, inner, local), ...writeParts(unit, inner, local, part.at, step, names)]
          : write(unit, inner, local, { data: 'data', at: part.at })
      }`
  })
}

function writeProduct(unit: Unit, type: Struct | Tuple): string {
  const parts = writeParts(unit, type, 'value', AT, '', new Names())
  if (parts.length === 0) return checkProduct(unit, type, 'value')
  return code`
    ${checkProduct(unit, type, 'value')}
    let step;
    try {
      ${parts}
    } catch (error) {
      throw $within(error, step, value);
    }`
}

function writeElements(
  unit: Unit,
  element: Type,
  count: string | number,
  data: string,
  start: string,
): string {
  return code`
    let i = 0;
    try {
      for (let next = ${start}; i < ${count}; i++, next += ${sizeOf(element)}) {
        const item = value[i];
        ${write(unit, element, 'item', { data, at: new At('next') })}
      }
    } catch (error) {
      throw $within(error, i, value);
    }`
}

/** Writes a pointer's target with `fill`, then has `point` store its position. */
function writeBlock(
  type: Type,
  size: string,
  fill: (start: string) => string,
  point: (position: string) => string,
): string {
  const { align } = layoutOf(type)
  if (!isFlat(type)) {
    return code`
      const out = writer.open(${size});
      ${fill('0')}
      ${point(`writer.close(${size}, ${align})`)}`
  }
  return code`
    const start = writer.reserve(${size}, ${align}, ${!isDense(type)});
    const out = writer.chunk.data;
    ${fill('start')}
    ${point('writer.base + start')}`
}

function writeVec(unit: Unit, { element, typed }: Vec): string {
  const { size, align } = layoutOf(element)
  const described = `{ size: ${size}, align: ${align}, flat: ${isFlat(element)}, write: ${writer(unit, element)} }`
  return code`
    ${typed ? `if ($writeTyped(writer, data, at, value, "${typed}")) return;` : ''}
    if (!$isArray(value)) return $writeIterable(writer, data, at, value, ${described});
    const count = value.length;
    ${size === 0 ? 'writer.countEmpty(count);' : ''}
    ${writeBlock(
      element,
      `count * ${size}`,
      (start) => writeElements(unit, element, 'count', 'out', start),
      (position) => `writer.slice(data, at, ${position}, count);`,
    )}`
}

function writeBox(unit: Unit, { inner }: Box): string {
  return writeBlock(
    inner,
    String(sizeOf(inner)),
    (start) => write(unit, inner, 'value', { data: 'out', at: new At(start) }),
    (position) => `writer.point(data, at, ${position});`,
  )
}

function writeEnum(unit: Unit, type: Enum): string {
  const bodies = withBodies(type)
  const owners = bodies.flatMap(({ body }) => (body.owner ? `${unit.link(body.owner)}.owner` : []))
  const writeVariant = (variant: BodyVariant): string => {
    const [content, at] = contentOf(variant)
    return variant.body.bare
      ? `{\n${write(unit, content, 'value', { data: 'data', at })}\nreturn;\n}`
      : `return ${writer(unit, content)}(writer, data, at, value);`
  }
  return choosing(
    type,
    code`
    const tag = ${tagger(unit, type)}(value);
    if (tag < 0) $rejectVariant(value, ${literal(describeVariants(type))}, [${owners.join(', ')}]);
    ${store(U8, 'data', AT, 'tag')}
    ${onVariants('tag', bodies, writeVariant)}`,
  )
}

function body(unit: Unit, type: Type): string {
  if (unit.codecFor(type)) return write(unit, type, 'value', HERE)
  switch (type.kind) {
    case 'struct':
    case 'tuple':
      return writeProduct(unit, type)
    case 'array':
      return code`
        ${checkProduct(unit, type, 'value')}
        ${writeElements(unit, type.element, type.length, 'data', 'at')}`
    case 'vec':
      return writeVec(unit, type)
    case 'box':
      return writeBox(unit, type)
    case 'enum':
      return writeEnum(unit, type)
    default:
      return write(unit, type, 'value', HERE)
  }
}

/** The function that checks a value of `type` and writes it. */
export function writer(unit: Unit, type: Type): string {
  return unit.function('write', type, 'writer, data, at, value', () => body(unit, type))
}
