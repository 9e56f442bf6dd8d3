import { access, accessUnchecked, cursor, derive, fromBytes, toBytes } from 'zerive'
import type * as plain from '../../datasets/save.js'
import type { Codec } from '../contender.js'

// The other shapes are classes. This one is derived from interfaces, so that both kinds are timed.
const Save = derive<plain.Save>()

export function save(value: plain.Save): Codec {
  return {
    encode: () => toBytes(Save, value),
    decode: (bytes) => fromBytes(Save, bytes),
    field(bytes) {
      const { players } = accessUnchecked(Save, bytes)
      return players.at(players.length >> 1)!.score
    },
    scan(bytes) {
      let sum = 0
      for (const player of accessUnchecked(Save, bytes).players) sum += player.score
      return sum
    },
    scanCursor(bytes) {
      let sum = 0
      for (const player of cursor(accessUnchecked(Save, bytes).players)) sum += player.score
      return sum
    },
    open: (bytes) => accessUnchecked(Save, bytes),
    validate: (bytes) => access(Save, bytes),
    checkedField(bytes) {
      const { players } = access(Save, bytes)
      return players.at(players.length >> 1)!.score
    },
  }
}
