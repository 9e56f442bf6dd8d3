// Maps, shared pointers and conversions have algorithms too large to repeat for each type. The runtime
// has those, and is handed the generated functions of their parts.
import {
  fingerprintOf,
  lacksEquals,
  lacksOrder,
  stampOf,
  type Convert,
  type MapType,
  type Shared,
  type Type,
} from '../../packages/schema/index.js'
import { derivesOf, needsOfPart } from './derive-table.js'
import { decoder, encoder } from './derives/bincode.js'
import { comparer } from './derives/compare.js'
import { equality } from './derives/equals.js'
import { hasher } from './derives/hash.js'
import { reader } from './derives/read.js'
import { converterCall, wrappedField } from './helpers/converters.js'
import { isPrimitive } from './helpers/entries.js'
import { sizeOf } from './helpers/parts.js'
import { isSampled } from './helpers/sampling.js'
import { code, literal } from './printer/code.js'
import { isTable, type Unit } from './printer/unit.js'

function storageOf(unit: Unit, type: MapType): string {
  const { flavor, listed, custom } = type
  if (flavor !== 'btree')
    return listed ? '$listStorage' : custom ? `$scanned($${flavor}Lookup)` : `$${flavor}Lookup`
  if (custom) return listed ? '$customListStorage' : '$customBtreeStorage'
  return listed ? '$sortedListStorage' : isSampled(unit, type) ? '$sampledBtreeStorage' : '$btreeStorage'
}

function collection(unit: Unit, type: MapType): string {
  const isGenerated = isTable(type)
  const parts = (part: Type): string => {
    const needs = needsOfPart(unit, part)
    return derivesOf(unit, part, isGenerated ? { view: needs.view, compare: needs.compare } : needs)
  }
  const stored = type.custom && type.flavor === 'btree' ? 'customOrder' : 'stored'
  return code`$${isGenerated ? 'collection' : stored}Codec({
    storage: ${storageOf(unit, type)},
    fingerprint: "${fingerprintOf(type)}",
    ${type.record ? 'record: true,' : ''}
    ${type.named ? `named: [${type.named.map(literal).join(', ')}],` : ''}
    ${isPrimitive(type.key) ? 'primitive: true,' : ''}
    ${isGenerated ? `hash: ${hasher(unit, type.key)},` : ''}
    key: ${parts(type.key)},
    ${type.value ? `value: ${parts(type.value)},` : ''}
  })`
}

function shared(unit: Unit, { flavor, inner, formula }: Shared): string {
  return code`$sharedCodec({
    flavor: "${flavor}",
    layout: "${fingerprintOf(formula ?? inner)}",
    stamp: "${stampOf(inner)}",
    pointer: ${derivesOf(unit, inner)},
  })`
}

function conversion(unit: Unit, { via, inner }: Convert): string {
  const field = wrappedField(via)
  return code`$conversionCodec({
    converter: ${converterCall(unit, via)},
    ${field === undefined ? '' : `field: ${literal(field)},`}
    inner: ${derivesOf(unit, inner)},
  })`
}

function lazy(unit: Unit, inner: Type): string {
  const list = inner.kind === 'vec' || inner.kind === 'array' ? inner : undefined
  return code`$lazyCodec({
    inner: ${derivesOf(unit, inner)},
    ${list && needsOfPart(unit, inner).read ? `element: { size: ${sizeOf(list.element)}, read: ${reader(unit, list.element)} },` : ''}
    ${list?.kind === 'array' ? `length: ${list.length},` : ''}
  })`
}

function bincoded(unit: Unit, inner: Type): string {
  const { write, read, compare } = needsOfPart(unit, inner)
  return code`$bincodedCodec({
    ${write ? `encode: ${encoder(unit, inner)},` : ''}
    ${read ? `decode: ${decoder(unit, inner)},` : ''}
    ${compare && !lacksEquals(inner) ? `equals: ${equality(unit, inner)},` : ''}
    ${compare && !lacksOrder(inner) ? `compare: ${comparer(unit, inner)},` : ''}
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
