// The first pass over a hash map or an index map. The runtime lays out the table, and this code visits the entries.
import type { MapType, Type } from '../../../packages/schema/index.js'
import { entryLayout, formOf, isPrimitive } from '../helpers/entries.js'
import { At, code } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'
import { comparer } from './compare.js'
import { entryPlacer } from './place.js'

export interface EntryParts {
  /** Statements that note the variable `value` in `block`. */
  note(unit: Unit, type: Type, value: string, at: At): string
  /** An expression for the runtime's `KeyCode`. */
  keyCode(unit: Unit, type: MapType): string
}

const NEXT = new At('next')

/** `loop` gives each entry's `index`, and its position as `next`. */
function eachEntry(unit: Unit, type: MapType, parts: EntryParts, loop: string, noteKey?: string): string {
  const at = NEXT.plus(entryLayout(type).valueAt)
  return code`
    let index = 0;
    try {
      ${loop}
        ${noteKey ?? `const key = keys[index];\n${parts.note(unit, type.key, 'key', NEXT)}`}
        ${type.value ? `const item = values[index];\n${parts.note(unit, type.value, 'item', at)}` : ''}
      }
    } catch (error) {
      throw $withinEntry(error, keys[index], value);
    }`
}

function keyCode(unit: Unit, type: MapType, parts: EntryParts): string {
  return unit.declare('key', type.key, (name) => `const ${name} = ${parts.keyCode(unit, type)};`)
}

function hashed(unit: Unit, type: MapType, parts: EntryParts): string {
  const { size, align } = entryLayout(type)
  const isText = type.key.kind === 'string'
  const loop = code`
    for (let bucket = 0, next = controls - ${size}; bucket < capacity; bucket++, next -= ${size}) {
      if ((index = $indexAt(block, controls, capacity, bucket)) < 0) continue;`
  return code`
    if (keys.length === 0) return $noteEmptyTable(data, at);
    const capacity = $capacityFor(keys.length);
    const controls = ${isText ? `$openTextTable(keys, capacity, ${size})` : `$openTable(keys, capacity, ${size}, ${keyCode(unit, type, parts)})`};
    const block = $out.data;
    ${eachEntry(unit, type, parts, loop, isText ? '$noteKey(block, next, keys[index]);' : undefined)}
    $closeTable(data, at, block, controls, keys.length, ${size}, ${align}, ${entryPlacer(unit, type)});`
}

function indexed(unit: Unit, type: MapType, parts: EntryParts): string {
  const { size, align } = entryLayout(type)
  return code`
    $noteIndices(data, at, keys, ${keyCode(unit, type, parts)});
    const start = $open(keys.length * ${size});
    const block = $out.data;
    ${eachEntry(unit, type, parts, `for (let next = start; index < keys.length; index++, next += ${size}) {`)}
    $notePointer(data, at + 12, $close(block, start, keys.length, ${size}, ${align}, ${entryPlacer(unit, type)}));`
}

/** The function for a table whose keys and values are in two lists. Its `value` is for finding cycles. */
export function entriesNoter(unit: Unit, type: MapType, parts: EntryParts): string {
  return unit.function(
    'noteEntries',
    type,
    'data, at, columns, value',
    () => code`
      const keys = columns[0]${type.value ? ', values = columns[1]' : ''};
      ${type.custom ? '$checkUnhashed(keys);' : ''}
      ${(type.flavor === 'hash' ? hashed : indexed)(unit, type, parts)}`,
  )
}

export function noteTable(unit: Unit, type: MapType, parts: EntryParts): string {
  const compare = isPrimitive(type.key) ? '' : `, ${comparer(unit, type.key)}`
  return `${entriesNoter(unit, type, parts)}(data, at, $entriesToWrite(value, ${formOf(type)}${compare}), value);`
}
