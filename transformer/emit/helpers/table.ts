// The loop over the entries of a hash map or an index map, which the validator and the deserializer share.
import type { MapType } from '../../../packages/schema/index.js'
import { entryLayout } from './entries.js'
import { At, code } from '../printer/code.js'

const NEXT = new At('next')

/** Validates the table at `at`, and runs `visit` for each entry. `key` is what the path of a failure shows. */
export function eachStoredEntry(
  type: MapType,
  key: string,
  visit: (keyAt: At, valueAt: At) => string,
): string {
  const { size, align, valueAt } = entryLayout(type)
  const guarded = (loop: string): string => code`
    try {
      ${loop}
        ${visit(NEXT, NEXT.plus(valueAt))}
      }
    } catch (error) {
      throw $withinEntry(error, ${key});
    }`
  if (type.flavor === 'index') {
    return code`
      $checkIndices(reader, at);
      const count = data.getUint32(at + 4, true);
      const start = at + 12 + data.getInt32(at + 12, true);
      const end = reader.enter(at + 12, start, count * ${size}, ${align});
      ${size === 0 ? 'reader.countEmpty(at + 12, count);' : ''}
      ${guarded(`for (let i = 0, next = start; i < count; i++, next += ${size}) {`)}
      reader.leave(start + count * ${size}, end);`
  }
  return code`
    const capacity = $tableCapacity(reader, at);
    if (capacity > 0) {
      const controls = at + data.getInt32(at, true);
      const end = $enterTable(reader, at, capacity, ${size}, ${align});
      ${guarded(code`
        for (let i = 0, next = controls - ${size}; i < capacity; i++, next -= ${size}) {
          if (data.getUint8(controls + i) === 0xff) continue;`)}
      $leaveTable(reader, controls, capacity, end);
    }`
}
