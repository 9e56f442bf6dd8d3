// The first pass of writing: it reads and checks a value, writes what that points to, and leaves notes for place.ts.
import {
  isFlat,
  layoutOf,
  memo,
  nicheOf,
  offsetOf,
  type Box,
  type Enum,
  type FixedArray,
  type MapType,
  type Option,
  type Struct,
  type Tuple,
  type Type,
  type Vec,
} from '../../../packages/schema/index.js'
import { choosing, tagger } from '../choice/tag.js'
import { isNone, storeNone } from '../helpers/niche.js'
import { writeNumber } from '../helpers/numbers.js'
import {
  checkIntact,
  fieldNames,
  fieldOf,
  load,
  partsAt,
  refusedFields,
  sizeOf,
  store,
  U8,
} from '../helpers/parts.js'
import { contentOf, describeVariants, onVariants, withBodies, type BodyVariant } from '../helpers/variants.js'
import { At, AT, code, literal, stepOf } from '../printer/code.js'
import { Names } from '../printer/names.js'
import { isTable, type Unit } from '../printer/unit.js'
import { equality } from './equals.js'
import { hasher } from './hash.js'
import { entriesNoter, noteTable, type EntryParts } from './note-table.js'
import { placer } from './place.js'

/** Where a value's notes go. They are not zeroed. */
interface Target {
  readonly data: string
  readonly at: At
}

const HERE: Target = { data: 'data', at: AT }

/** Statements that check the variable `value` and note it. */
function note(unit: Unit, type: Type, value: string, { data, at }: Target): string {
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
      return code`$noteString(${data}, ${at}, ${value});`
    case 'str':
      return code`$noteStr(${data}, ${at}, ${value});`
    case 'constant':
      return `if (${value} !== ${literal(type.value)}) $reject(${value}, ${literal(JSON.stringify(type.value) ?? 'undefined')});`
    case 'option':
      return noteOption(unit, type, value, { data, at })
    default:
      return code`${unit.callee('note', type, noter)}(${data}, ${at}, ${value});`
  }
}

function noteOption(unit: Unit, type: Option, value: string, { data, at }: Target): string {
  const niche = nicheOf(type)
  const inner = note(unit, type.inner, value, { data, at: at.plus(offsetOf(type, 0)) })
  if (!niche && type.required) return `${store(U8, data, at, '1')}\n${inner}`
  if (!niche) {
    return code`
      ${store(U8, data, at, `${value} === ${type.none} ? 0 : 1`)}
      if (${value} !== ${type.none}) {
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

/** The statement for the option `exact`. An index signature declares every property. */
function checkExact(type: Struct, value: string): string[] {
  if (type.fields.some((field) => field.rest)) return []
  const names = [...type.fields.map((field) => field.name), ...(type.unlisted ?? [])].map((name) =>
    literal(name),
  )
  const check =
    names.length === 0 && !type.owner
      ? `$checkEmpty(${value})`
      : `$checkKeys(${value}, [${names.join(', ')}])`
  return [`if ($out.exact) ${check};`]
}

export function checkProduct(unit: Unit, type: Struct | Tuple | FixedArray, value: string): string {
  if (type.kind !== 'struct') {
    const length = type.kind === 'tuple' ? type.elements.length : type.length
    return code`
      if (!$isArray(${value}) || ${value}.length !== ${length}) ${value} = $itemsOf(${value}, ${length});
      else if ($out.exact) $checkKeys(${value});`
  }
  const isObject = code`
    if (typeof ${value} !== "object" || ${value} === null) $reject(${value}, ${literal(`an object (${type.name})`)});
    ${checkIntact(type, value)}`
  const refusals = refusedFields(type).map((field) => {
    const held = fieldOf(value, field)
    return `if (${held} !== undefined) $refuseField(${held}, ${literal(stepOf(field.name))}, ${literal(field.type.refused)});`
  })
  const exact = checkExact(type, value)
  if (!type.owner) return [isObject, ...refusals, ...exact].join('\n')
  const owner = `${unit.link(type.owner)}.owner`
  return code`
    ${[isObject, ...refusals]}
    if (${value}[$CLASS] !== ${owner} && ${value}[$CLASS] !== undefined) $checkClass(${value}, ${owner});
    ${exact}`
}

const MAX_INLINED_SCALARS = 8

/** Infinite for a type that holds anything else. */
const scalarCount: (type: Type) => number = memo((type: Type) => {
  if (type.kind === 'struct') return type.fields.reduce((sum, field) => sum + scalarCount(field.type), 0.5)
  if (type.kind === 'tuple') return type.elements.reduce((sum, element) => sum + scalarCount(element), 0.5)
  return type.kind === 'number' || type.kind === 'boolean' || type.kind === 'constant' ? 1 : Infinity
})

/** Small groups of numbers are written in line: the engine's budget for inlining ends too soon. */
function noteParts(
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
    if (part.rest && isTable(inner)) {
      // The object is in the path already, and a second time would pass for a cycle.
      const rest = `$restToWrite(${value}, ${fieldNames(unit, type as Struct)})`
      return code`
        step = ${literal(step)};
        ${entriesNoter(unit, inner, parts)}(data, ${part.at}, ${rest}, {});`
    }
    const inlined =
      (inner.kind === 'struct' || inner.kind === 'tuple') && scalarCount(inner) <= MAX_INLINED_SCALARS
    return code`
      step = ${literal(step)};
      let ${local} = ${part.of(value, unit)};
      ${
        inlined
          ? [checkProduct(unit, inner, local), ...noteParts(unit, inner, local, part.at, step, names)]
          : note(unit, inner, local, { data: 'data', at: part.at })
      }`
  })
}

function noteProduct(unit: Unit, type: Struct | Tuple): string {
  const lines = noteParts(unit, type, 'value', AT, '', new Names())
  if (lines.length === 0) return checkProduct(unit, type, 'value')
  return code`
    ${checkProduct(unit, type, 'value')}
    let step;
    try {
      ${lines}
    } catch (error) {
      throw $within(error, step, value);
    }`
}

function noteElements(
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
        ${note(unit, element, 'item', { data, at: new At('next') })}
      }
    } catch (error) {
      throw $within(error, i, value);
    }`
}

/** Writes the `count` targets of a pointer with `fill`, and has `point` note their position. */
function noteBlock(
  unit: Unit,
  type: Type,
  count: string,
  fill: string,
  point: (position: string) => string,
): string {
  const { size, align } = layoutOf(type)
  const total = count === '1' ? size : `${count} * ${size}`
  if (isFlat(type)) {
    return code`
      const start = $claim(${total}, ${align});
      const block = $out.data;
      ${point('$out.origin + start')}
      ${fill}`
  }
  return code`
    const start = $open(${total});
    const block = $out.data;
    ${fill}
    ${point(`$close(block, start, ${count}, ${size}, ${align}, ${placer(unit, type)})`)}`
}

function noteVec(unit: Unit, { element, typed }: Vec): string {
  const { size, align } = layoutOf(element)
  const passes = isFlat(element) ? noter(unit, element) : `${noter(unit, element)}, ${placer(unit, element)}`
  const fill = noteElements(unit, element, 'count', 'block', 'start')
  return code`
    ${typed ? `if ($noteTyped(data, at, value, "${typed}")) return;` : ''}
    if (!$isArray(value)) return $noteIterable(data, at, value, ${size}, ${align}, ${passes});
    if ($out.exact) $checkKeys(value);
    const count = value.length;
    ${size === 0 ? '$countEmpty(count);' : ''}
    ${noteBlock(unit, element, 'count', fill, (position) => `$noteSlice(data, at, ${position}, count);`)}`
}

function noteBox(unit: Unit, { inner }: Box): string {
  const fill = note(unit, inner, 'value', { data: 'block', at: new At('start') })
  return noteBlock(unit, inner, '1', fill, (position) => `$notePointer(data, at, ${position});`)
}

/** What the code for a table needs of ours. */
const parts: EntryParts = {
  note: (unit, type, value, at) => note(unit, type, value, { data: 'block', at }),
  keyCode: (unit, { key }: MapType) =>
    `{ size: ${sizeOf(key)}, note: ${noter(unit, key)}, hash: ${hasher(unit, key)}, equals: ${equality(unit, key)} }`,
}

function noteEnum(unit: Unit, type: Enum): string {
  const bodies = withBodies(type)
  const owners = bodies.flatMap(({ body }) => (body.owner ? `${unit.link(body.owner)}.owner` : []))
  const noteVariant = (variant: BodyVariant): string => {
    const [content, at] = contentOf(variant)
    return variant.body.bare
      ? `{\n${note(unit, content, 'value', { data: 'data', at })}\nreturn;\n}`
      : `return ${noter(unit, content)}(data, at, value);`
  }
  return choosing(
    type,
    code`
    const tag = ${tagger(unit, type)}(value);
    if (tag < 0) $rejectVariant(value, ${literal(describeVariants(type))}, [${owners.join(', ')}]);
    ${store(U8, 'data', AT, 'tag')}
    ${onVariants('tag', bodies, noteVariant)}`,
  )
}

function body(unit: Unit, type: Type): string {
  if (isTable(type)) return noteTable(unit, type, parts)
  if (unit.codecFor(type)) return note(unit, type, 'value', HERE)
  switch (type.kind) {
    case 'struct':
    case 'tuple':
      return noteProduct(unit, type)
    case 'array':
      return code`
        ${checkProduct(unit, type, 'value')}
        ${noteElements(unit, type.element, type.length, 'data', 'at')}`
    case 'vec':
      return noteVec(unit, type)
    case 'box':
      return noteBox(unit, type)
    case 'enum':
      return noteEnum(unit, type)
    default:
      return note(unit, type, 'value', HERE)
  }
}

/** The function for the first pass over a value of `type`. */
export function noter(unit: Unit, type: Type): string {
  return unit.function('note', type, 'data, at, value', () => body(unit, type))
}
