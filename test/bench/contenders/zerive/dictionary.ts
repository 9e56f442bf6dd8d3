import { access, accessUnchecked, derive, fromBytes, toBytes, type u32 } from 'zerive'
import { lookUpInMap, withMap, type Dictionary } from '../../datasets/dictionary.js'
import type { Codec } from '../contender.js'

const Counts = derive<{ counts: Map<string, u32> }>()

export function dictionary(data: Dictionary): Codec {
  const value = withMap(data)
  return {
    encode: () => toBytes(Counts, value),
    decode: (bytes) => fromBytes(Counts, bytes),
    lookup: (bytes) => lookUpInMap(accessUnchecked(Counts, bytes)),
    open: (bytes) => accessUnchecked(Counts, bytes),
    validate: (bytes) => access(Counts, bytes),
  }
}
