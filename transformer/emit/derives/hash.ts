import {
  NUMBERS,
  type FixedArray,
  type NumberType,
  type Type,
  type Vec,
} from '../../../packages/schema/index.js'
import { choosing, tagger } from '../choice/tag.js'
import { converterOf } from '../helpers/converters.js'
import { partsAt, sizeOf } from '../helpers/parts.js'
import { contentOf, onVariants, withBodies } from '../helpers/variants.js'
import { code } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'
import { noter } from './note.js'

/** Integers are zero-extended from their own width. `isize` alone keeps its sign. */
function hashNumber({ name }: NumberType, value: string): string {
  const { family, size } = NUMBERS[name]
  if (family === 'big') return `$hash${size * 8}(${value});`
  if (family === 'safe' || name === 'isize') return `$hashInteger(${value});`
  return `$hashWord(${size < 4 ? `${value} & ${2 ** (size * 8) - 1}` : value});`
}

/** Statements that feed a key to the hasher, as Rust's derived `Hash` does. */
function hash(unit: Unit, type: Type, value: string): string {
  switch (type.kind) {
    case 'number':
      return hashNumber(type, value)
    case 'boolean':
      return `$hashWord(${value} ? 1 : 0);`
    case 'char':
      return `$hashWord(${value}.codePointAt(0));`
    case 'string':
    case 'str':
      return `$hashString(${value});`
    case 'constant':
      return ''
    case 'box':
    case 'shared':
      return hash(unit, type.inner, value)
    default:
      return `${hasher(unit, type)}(${value});`
  }
}

// In memory these are 64 bits wide, and it is from memory that Rust hashes a slice.
const NATIVE: Record<string, NumberType> = {
  usize: { kind: 'number', name: 'u53' },
  isize: { kind: 'number', name: 'i53' },
}

function hashElements(unit: Unit, { element }: Vec | FixedArray, items: string): string {
  if (element.kind !== 'number' || element.range)
    return `for (const item of ${items}) ${hash(unit, element, 'item') || ';'}`
  const native = NATIVE[element.name] ?? element
  return `$hashNumbers(${items}, ${sizeOf(native)}, ${noter(unit, native)});`
}

function body(unit: Unit, type: Type): string {
  switch (type.kind) {
    case 'option':
      return code`
        $hashWord(value === ${type.none} ? 0 : 1);
        if (value === ${type.none}) return;
        ${hash(unit, type.inner, 'value')}`
    case 'struct':
    case 'tuple':
      return code`${partsAt(type).map((part) => hash(unit, part.type, part.of('value', unit)))}`
    case 'array':
    case 'vec':
      return code`
        const items = $listOf(value);
        $hashWord(items.length);
        ${hashElements(unit, type, 'items')}`
    case 'convert': {
      const stored = `${converterOf(unit, type)}.into(value)`
      // The uuid crate hashes its bytes without their number.
      const isUuid = type.via.kind === 'builtin' && type.via.name === 'uuid'
      return isUuid && type.inner.kind === 'array'
        ? hashElements(unit, type.inner, stored)
        : hash(unit, type.inner, stored)
    }
    case 'enum':
      return choosing(
        type,
        code`
        const tag = ${tagger(unit, type)}(value);
        ${type.variants.length > 1 ? '$hashWord(tag);' : ''}
        ${onVariants('tag', withBodies(type), (variant) => `return ${hash(unit, contentOf(variant)[0], 'value')}`)}`,
      )
    default:
      return hash(unit, type, 'value')
  }
}

/** The function that hashes a key of `type`. */
export function hasher(unit: Unit, type: Type): string {
  return unit.function('hash', type, 'value', () => body(unit, type))
}
