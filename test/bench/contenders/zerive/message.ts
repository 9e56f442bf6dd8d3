import {
  access,
  accessUnchecked,
  Archive,
  fromBytes,
  toBytes,
  type f32,
  type u8,
  type u16,
  type u32,
} from 'zerive'
import type * as plain from '../../datasets/message.js'
import type { Codec } from '../contender.js'

@Archive
export class Message {
  constructor(
    public id: u32,
    public priority: u8,
    public sentAt: number,
    public sender: string,
    public topic: string,
    public urgent: boolean,
    public score: f32,
    public readings: u16[],
  ) {}
}

export function message(value: plain.Message): Codec {
  return {
    encode: () => toBytes(Message, value),
    encodePooled: () => toBytes(Message, value, { pooled: true }),
    decode: (bytes) => fromBytes(Message, bytes),
    field: (bytes) => accessUnchecked(Message, bytes).id,
    scan(bytes) {
      let sum = 0
      for (const reading of accessUnchecked(Message, bytes).readings) sum += reading
      return sum
    },
    open: (bytes) => accessUnchecked(Message, bytes),
    validate: (bytes) => access(Message, bytes),
    checkedField: (bytes) => access(Message, bytes).id,
  }
}
