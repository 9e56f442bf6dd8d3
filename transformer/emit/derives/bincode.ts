// bincode 1.3 with `DefaultOptions`, as serde's derives drive it: fields in order, with no padding.
import {
  encodingOf,
  NUMBERS,
  type Enum,
  type MapType,
  type NumberType,
  type Struct,
  type Tuple,
  type Type,
  type Variant,
} from '../../../packages/schema/index.js'
import { choosing, tagger } from '../choice/tag.js'
import { construct } from '../helpers/construct.js'
import { converterOf } from '../helpers/converters.js'
import { allPartsAt, partsAt } from '../helpers/parts.js'
import { withSteps } from '../helpers/validation.js'
import { contentOf, describeVariants, hasBody, onVariants, ownVariants } from '../helpers/variants.js'
import { code, literal } from '../printer/code.js'
import { Names } from '../printer/names.js'
import type { Unit } from '../printer/unit.js'
import { comparer } from './compare.js'
import { checkProduct, noter } from './note.js'
import { reader } from './read.js'

/** The runtime checks and converts a number with the code that rkyv's format has for it. */
function numberForm({ name }: NumberType): string {
  const { family, signed, size } = NUMBERS[name]
  return `${size}, ${family === 'float' || size === 1 ? '"raw"' : signed ? '"signed"' : '"unsigned"'}`
}

const isUuid = (type: Type): boolean =>
  type.kind === 'convert' && type.via.kind === 'builtin' && type.via.name === 'uuid'

function mapForm(unit: Unit, type: MapType, part: (unit: Unit, type: Type) => string): string {
  const order = `${comparer(unit, type.key)}, ${type.flavor === 'btree' && !type.custom}`
  return `${part(unit, type.key)}, ${type.value ? part(unit, type.value) : 'undefined'}, ${type.record === true}, ${order}`
}

const isOpenTuple = (type: Type): boolean => encodingOf(type)?.name === 'openTuple'

function retracing(args: string, statement: string): string {
  return code`
    try {
      ${statement}
    } catch (error) {
      throw $retraced(${args});
    }`
}

function encodeProduct(unit: Unit, type: Struct | Tuple): string {
  return code`
    ${checkProduct(unit, type, 'value')}
    let step;
    try {
      ${partsAt(type).map((part) => `step = ${literal(part.step)};\n${encoder(unit, part.type)}(${part.of('value', unit)});`)}
    } catch (error) {
      throw $within(error, step, value);
    }`
}

/** serde numbers variants by position, whatever their tags. */
function encodeEnum(unit: Unit, type: Enum): string {
  const encode = (variant: Variant): string =>
    `$putCount(${type.variants.indexOf(variant)}); return${hasBody(variant) ? ` ${encoder(unit, contentOf(variant)[0])}(value)` : ''};`
  return choosing(
    type,
    code`
    ${onVariants(`${tagger(unit, type)}(value)`, ownVariants(type), encode)}
    $reject(value, ${literal(describeVariants(type))});`,
  )
}

function encodeBody(unit: Unit, type: Type): string {
  switch (type.kind) {
    case 'number':
      return `$putNumber(value, ${noter(unit, type)}, ${numberForm(type)});`
    case 'boolean':
      return `$putNumber(value, ${noter(unit, type)}, 1, "raw");`
    case 'char':
      return '$putChar(value);'
    case 'string':
    case 'str':
      return '$putString(value);'
    case 'option':
      return code`
        const some = ${type.required ? 'true' : `value !== ${type.none}`};
        $putCount(some ? 1 : 0);
        if (some) ${encoder(unit, type.inner)}(value);`
    case 'vec':
      return `$putList(value, ${encoder(unit, type.element)});`
    case 'array':
      return `$putList(value, ${encoder(unit, type.element)}, ${type.length});`
    case 'map':
      return `$putMap(value, ${mapForm(unit, type, encoder)});`
    case 'box':
      return `$putNested(value, ${encoder(unit, type.inner)});`
    case 'shared':
      return `${encoder(unit, type.inner)}(value);`
    case 'convert':
      if (isOpenTuple(type)) {
        const converter = converterOf(unit, type)
        return retracing(
          `${converter}, error, value`,
          `${encoder(unit, type.inner)}(${converter}.into(value));`,
        )
      }
      return code`
        ${isUuid(type) ? '$putCount(16);' : ''}
        ${encoder(unit, type.inner)}(${converterOf(unit, type)}.into(value, $out.depthLeft));`
    case 'struct':
    case 'tuple':
      return encodeProduct(unit, type)
    case 'enum':
      return encodeEnum(unit, type)
    default:
      return `${noter(unit, type)}(undefined, 0, value);`
  }
}

export function encoder(unit: Unit, type: Type): string {
  return unit.function('encode', type, 'value', () => encodeBody(unit, type))
}

/** A field that a reader ignores has to be decoded all the same, to find the next. */
function decodeProduct(unit: Unit, type: Struct | Tuple): string {
  const names = new Names()
  const parts = allPartsAt(type).map((part) => ({ ...part, local: names.local(part.key) }))
  const kept = parts.filter((part) => !part.role).map((part) => part.local)
  const lines = parts.map(
    (part) => `step = ${literal(part.step)};\nconst ${part.local} = ${decoder(unit, part.type)}(reader);`,
  )
  return withSteps([...lines, `return ${construct(unit, type, kept, 'reader.start')};`])
}

function decodeEnum(unit: Unit, type: Enum): string {
  const indexed = type.variants.map((variant, tag) => ({ ...variant, tag }))
  const decode = (variant: Variant): string =>
    variant.foreign
      ? `$foreignVariant(at, ${literal(variant.name)});`
      : `return ${hasBody(variant) ? `${decoder(unit, contentOf(variant)[0])}(reader)` : literal(variant.value)};`
  return code`
    const at = reader.start;
    ${onVariants(`$decodeIndex(reader, 0, ${indexed.length})`, indexed, decode)}`
}

function decodeBody(unit: Unit, type: Type): string {
  switch (type.kind) {
    case 'number':
      return `return $decodeNumber(reader, ${reader(unit, type)}, ${numberForm(type)});`
    case 'boolean':
      return 'return $decodeFlag(reader);'
    case 'char':
      return 'return $decodeChar(reader);'
    case 'string':
    case 'str':
      return 'return $decodeString(reader);'
    case 'option':
      return `return $decodeFlag(reader) ? ${decoder(unit, type.inner)}(reader) : ${type.none};`
    case 'vec': {
      const items = `$decodeList(reader, ${decoder(unit, type.element)})`
      return `return ${type.typed ? `$typedArrayClass("${type.typed}").from(${items})` : items};`
    }
    case 'array':
      return `return $decodeList(reader, ${decoder(unit, type.element)}, ${type.length});`
    case 'map':
      return `return $decodeMap(reader, ${mapForm(unit, type, decoder)}${type.named ? `, [${type.named.map(literal).join(', ')}]` : ''});`
    case 'box':
      return `return $decodeNested(reader, ${decoder(unit, type.inner)});`
    case 'shared':
      return `return ${decoder(unit, type.inner)}(reader);`
    case 'convert':
      // Its elements are passed on as they are, so for a view they are decoded as a view's.
      if (isOpenTuple(type)) {
        const converter = converterOf(unit, type)
        return retracing(
          `${converter}, error`,
          `return ${converter}.from(${decoder(unit, type.inner)}(reader));`,
        )
      }
      return code`
        ${isUuid(type) ? '$decodeIndex(reader, 16, 17);' : ''}
        return ${converterOf(unit, type)}.from($decodeStored(reader, ${decoder(unit, type.inner)}), reader.depthLeft);`
    case 'struct':
    case 'tuple':
      return decodeProduct(unit, type)
    case 'enum':
      return decodeEnum(unit, type)
    default:
      return `return ${reader(unit, type)}(reader, 0);`
  }
}

export function decoder(unit: Unit, type: Type): string {
  return unit.function('decode', type, 'reader', () => decodeBody(unit, type))
}
