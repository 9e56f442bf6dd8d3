// Maps, shared pointers and conversions have algorithms too large to repeat for each type. The runtime
// has those, and is handed the generated functions of their parts.
import {
  encodingOf,
  fingerprintOf,
  lacksEquals,
  lacksOrder,
  stampOf,
  type Convert,
  type MapType,
  type Shared,
  type Type,
} from '../../packages/schema/index.js'
import { derivesOf } from './derive-table.js'
import { decoder, encoder } from './derives/bincode.js'
import { comparer } from './derives/compare.js'
import { equality } from './derives/equals.js'
import { hasher } from './derives/hash.js'
import { reader } from './derives/read.js'
import { converterCall, wrappedField } from './helpers/converters.js'
import { sizeOf } from './helpers/parts.js'
import { contentOf, withBodies } from './helpers/variants.js'
import { code, literal } from './printer/code.js'
import type { Unit } from './printer/unit.js'

/** Whether JavaScript's own equality of two values is that of their archives. */
function isPrimitive(type: Type): boolean {
  if (type.kind === 'shared') return type.inner.kind === 'str'
  if (type.kind === 'enum')
    return withBodies(type).every((variant) => variant.body.bare && isPrimitive(contentOf(variant)[0]))
  if (/^(floatBits|literalIndex)$/.test(encodingOf(type)?.name ?? '')) return true
  return ['number', 'boolean', 'char', 'string', 'str', 'constant'].includes(type.kind)
}

function collection(unit: Unit, type: MapType): string {
  const sorted = type.flavor === 'btree'
  const storage = type.listed ? (sorted ? 'sortedList' : 'list') : type.flavor
  return code`$defineCollection({
    storage: $${storage}Storage,
    fingerprint: "${fingerprintOf(type)}",
    ${type.record ? 'record: true,' : ''}
    ${type.named ? `named: [${type.named.map(literal).join(', ')}],` : ''}
    ${isPrimitive(type.key) ? 'primitive: true,' : ''}
    ${sorted || type.listed ? '' : `hash: ${hasher(unit, type.key)},`}
    key: ${derivesOf(unit, type.key)},
    ${type.value ? `value: ${derivesOf(unit, type.value)},` : ''}
  })`
}

function shared(unit: Unit, { flavor, inner, formula }: Shared): string {
  return code`$defineShared({
    flavor: "${flavor}",
    layout: "${fingerprintOf(formula ?? inner)}",
    stamp: "${stampOf(inner)}",
    pointer: ${derivesOf(unit, inner)},
  })`
}

function conversion(unit: Unit, { via, inner }: Convert): string {
  const field = wrappedField(via)
  return code`$defineConversion({
    converter: ${converterCall(unit, via)},
    ${field === undefined ? '' : `field: ${literal(field)},`}
    inner: ${derivesOf(unit, inner)},
  })`
}

function lazy(unit: Unit, inner: Type): string {
  const list = inner.kind === 'vec' || inner.kind === 'array' ? inner : undefined
  return code`$defineLazy({
    inner: ${derivesOf(unit, inner)},
    ${list ? `element: { size: ${sizeOf(list.element)}, read: ${reader(unit, list.element)} },` : ''}
    ${list?.kind === 'array' ? `length: ${list.length},` : ''}
  })`
}

function bincoded(unit: Unit, inner: Type): string {
  return code`$defineBincoded({
    encode: ${encoder(unit, inner)},
    decode: ${decoder(unit, inner)},
    ${lacksEquals(inner) ? '' : `equals: ${equality(unit, inner)},`}
    ${lacksOrder(inner) ? '' : `compare: ${comparer(unit, inner)},`}
  })`
}

/** The variable that holds the functions of a type, if the runtime puts those together. */
export function composed(unit: Unit, type: Type): string | undefined {
  const declare = (expression: () => string): string =>
    unit.declare('codec', type, (name) => `const ${name} = ${expression()};`)
  if (type.kind === 'map') return declare(() => collection(unit, type))
  if (type.kind === 'lazy') return declare(() => lazy(unit, type.inner))
  if (type.kind === 'bincoded') return declare(() => bincoded(unit, type.inner))
  if (type.kind === 'shared') return declare(() => shared(unit, type))
  return type.kind === 'convert' ? declare(() => conversion(unit, type)) : undefined
}
