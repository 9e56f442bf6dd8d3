// All that the server and the client share. It fixes the bytes, and nothing else.
import { Formula, type i16, type u8, type u16, type u32 } from 'zerive'

@Formula
export abstract class UnitF {
  abstract id: u16
  abstract name: string
  abstract x: i16
  abstract y: i16
  abstract health: u8
}

@Formula
export abstract class SnapshotF {
  abstract tick: u32
  abstract units: UnitF[]
}

export type CommandF = { type: 'move'; unit: u16; dx: i16; dy: i16 } | { type: 'heal'; unit: u16 }
