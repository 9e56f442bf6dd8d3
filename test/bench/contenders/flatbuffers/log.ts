import { ByteBuffer, type Builder, type Offset } from 'flatbuffers'
import type { Address, Entry, Log } from '../../datasets/log.js'
import type { Codec } from '../contender.js'
import { AddressStruct, EntryTable, LogTable } from './log-accessors.js'
import { encoder } from './support.js'

/** The library takes and gives a `ulong` as a bigint. */
type WideEntry = Omit<Entry, 'size'> & { size: bigint }

const addressCursor = new AddressStruct()
const entryCursor = new EntryTable()

function packAddress(builder: Builder, address: Address): Offset {
  builder.prep(1, 4)
  builder.writeInt8(address.x3)
  builder.writeInt8(address.x2)
  builder.writeInt8(address.x1)
  builder.writeInt8(address.x0)
  return builder.offset()
}

function packEntry(builder: Builder, entry: WideEntry): Offset {
  const identity = builder.createSharedString(entry.identity)
  const userid = builder.createSharedString(entry.userid)
  const date = builder.createString(entry.date)
  const request = builder.createSharedString(entry.request)
  builder.startObject(7)
  builder.addFieldInt64(6, entry.size, 0n)
  builder.addFieldOffset(4, request, 0)
  builder.addFieldOffset(3, date, 0)
  builder.addFieldOffset(2, userid, 0)
  builder.addFieldOffset(1, identity, 0)
  builder.addFieldStruct(0, packAddress(builder, entry.address), 0)
  builder.addFieldInt16(5, entry.code, 0)
  return builder.endObject()
}

function packLog(builder: Builder, entries: readonly WideEntry[]): Offset {
  const offsets = entries.map((entry) => packEntry(builder, entry))
  builder.startVector(4, offsets.length, 4)
  for (let i = offsets.length - 1; i >= 0; i--) builder.addOffset(offsets[i]!)
  const vector = builder.endVector()
  builder.startObject(1)
  builder.addFieldOffset(0, vector, 0)
  return builder.endObject()
}

function unpackEntry(entry: EntryTable): WideEntry {
  const address = entry.address(addressCursor)!
  return {
    address: { x0: address.x0(), x1: address.x1(), x2: address.x2(), x3: address.x3() },
    identity: entry.identity()!,
    userid: entry.userid()!,
    date: entry.date()!,
    request: entry.request()!,
    code: entry.code(),
    size: entry.size(),
  }
}

const open = (bytes: Uint8Array) => new LogTable().initAsRoot(new ByteBuffer(bytes))

export function log(data: Log): Codec {
  const entries = data.entries.map((entry) => ({ ...entry, size: BigInt(entry.size) }))
  return {
    encode: encoder((builder) => packLog(builder, entries)),
    decode(bytes) {
      const root = open(bytes)
      const entries = new Array<WideEntry>(root.entriesLength())
      for (let i = 0; i < entries.length; i++) entries[i] = unpackEntry(root.entries(i, entryCursor)!)
      return { entries }
    },
    field(bytes) {
      const root = open(bytes)
      return root.entries(root.entriesLength() >> 1, entryCursor)!.code()
    },
    scan(bytes) {
      const root = open(bytes)
      const length = root.entriesLength()
      let sum = 0
      for (let i = 0; i < length; i++) sum += root.entries(i, entryCursor)!.code()
      return sum
    },
  }
}
