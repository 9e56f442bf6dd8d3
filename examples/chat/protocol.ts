import { derive, type u16 } from 'zerive'

export type Request = { kind: 'join'; name: string } | { kind: 'say'; text: string }

export type Notice =
  | { kind: 'joined'; name: string; present: u16 }
  | { kind: 'said'; name: string; text: string }
  | { kind: 'left'; name: string }

export const Request = derive<Request>()
export const Notice = derive<Notice>()

/** A chat line is short, so neither side lets the other make it allocate much. */
export const FRAMING = { maxFrameBytes: 4096 }
