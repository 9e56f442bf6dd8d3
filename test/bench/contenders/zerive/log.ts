import {
  access,
  accessUnchecked,
  Archive,
  cursor,
  equals,
  fromBytes,
  toBytes,
  type u8,
  type u16,
  type u53,
} from 'zerive'
import type * as plain from '../../datasets/log.js'
import type { Codec } from '../contender.js'

// Not imported, because this file also runs in a browser.
const util = globalThis.process?.getBuiltinModule('node:util')

@Archive
class Address {
  constructor(
    public x0: u8,
    public x1: u8,
    public x2: u8,
    public x3: u8,
  ) {}
}

@Archive
class Entry {
  constructor(
    public address: Address,
    public identity: string,
    public userid: string,
    public date: string,
    public request: string,
    public code: u16,
    public size: u53,
  ) {}
}

@Archive
class Log {
  constructor(public entries: Entry[]) {}
}

function toEntry({ address, identity, userid, date, request, code, size }: plain.Entry): Entry {
  const { x0, x1, x2, x3 } = address
  return new Entry(new Address(x0, x1, x2, x3), identity, userid, date, request, code, size)
}

export function log(data: plain.Log): Codec {
  // Only the comparisons need instances, since Node's deep equality looks at prototypes.
  const value = new Log(data.entries.map(toEntry))
  return {
    encode: () => toBytes(Log, data),
    decode: (bytes) => fromBytes(Log, bytes),
    field(bytes) {
      const { entries } = accessUnchecked(Log, bytes)
      return entries.at(entries.length >> 1)!.code
    },
    scan(bytes) {
      let sum = 0
      for (const entry of accessUnchecked(Log, bytes).entries) sum += entry.code
      return sum
    },
    scanCursor(bytes) {
      let sum = 0
      for (const entry of cursor(accessUnchecked(Log, bytes).entries)) sum += entry.code
      return sum
    },
    open: (bytes) => accessUnchecked(Log, bytes),
    validate: (bytes) => access(Log, bytes),
    checkedField(bytes) {
      const { entries } = access(Log, bytes)
      return entries.at(entries.length >> 1)!.code
    },
    equals: (bytes) => equals(Log, accessUnchecked(Log, bytes), value),
    decodeEquals: (bytes) => util.isDeepStrictEqual(fromBytes(Log, bytes), value),
  }
}
