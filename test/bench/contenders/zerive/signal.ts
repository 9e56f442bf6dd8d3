import { access, accessUnchecked, derive, fromBytes, toBytes, toBytesInto } from 'zerive'
import type * as plain from '../../datasets/signal.js'
import type { Codec } from '../contender.js'

const Signal = derive<plain.Signal>()

export function signal(value: plain.Signal): Codec {
  return {
    encode: () => toBytes(Signal, value),
    encodeInto: (target) => toBytesInto(Signal, value, target),
    decode: (bytes) => fromBytes(Signal, bytes),
    open: (bytes) => accessUnchecked(Signal, bytes),
    validate: (bytes) => access(Signal, bytes),
  }
}
