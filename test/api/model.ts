import { Archive, derive } from 'zerive'
import type { Archived, Box, u8, u16, u32, u64 } from 'zerive'

@Archive
export class Event {
  constructor(
    public code: u16,
    public note: string,
  ) {}

  isError(this: Archived<Event>): boolean {
    return this.code >= 500
  }
}

@Archive
export class Log {
  constructor(
    public name: string,
    public events: Event[],
    public total: u64,
    public parent: u32 | null,
  ) {}

  countErrors(this: Archived<Log>, from = 0): number {
    return this.events.slice(from).filter((event) => event.isError()).length
  }
}

@Archive
export class Link {
  constructor(
    public value: u8,
    public next: Box<Link> | null,
  ) {}
}

export interface Tree {
  children: Tree[]
}

export type Command = { type: 'stop' } | { type: 'say'; text: string } | { type: 'wait'; seconds: u8 }

export const Tree = derive<Tree>()
export const Commands = derive<Command[]>()
export const Text = derive<string>()

export function sampleLog(): Log {
  const events = [new Event(200, 'ok'), new Event(503, 'the service is away'), new Event(404, 'où ça ?')]
  return new Log('requests of Monday', events, 3n, null)
}

/** A list with that many boxes inside one another. */
export function chain(boxes: number): Link {
  let link = new Link(0, null)
  for (let i = 0; i < boxes; i++) link = new Link(0, link)
  return link
}
