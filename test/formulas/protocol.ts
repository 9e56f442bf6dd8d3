import { Deserialize, Formula, Serialize, Skip, With, defineWrapper } from 'zerive'
import type { Bincoded, Box, f32, i32, Lazy, u8, u16, u64 } from 'zerive'

export class Money {
  constructor(public cents: number) {}
}
export const Cents = defineWrapper<Money, i32>({
  into: (money) => money.cents,
  from: (cents) => new Money(cents),
})

@Formula
export abstract class PlayerF {
  abstract id: u64
  abstract name: string
  abstract health: u8
  abstract gold: i32
}

@Formula
export abstract class WorldF {
  abstract tick: u16
  abstract players: PlayerF[]
  abstract heights: f32[]
  abstract notes: Bincoded<{ title: string; marks: i32[] }>
}

@(Serialize<PlayerF>)
@Deserialize<PlayerF>()
export class Player {
  @With(Cents) gold = new Money(0)
  @With(Skip) target: Player | null = null
  constructor(
    public name: string,
    public health: number,
    public id: number,
  ) {}
}

@(Serialize<WorldF>)
export class World {
  tick = 7
  notes = { title: 'día', marks: [-1, 300] }
  #players = [new Player('ada', 100, 1), new Player('a longer name', 3, 2)]

  get players() {
    return this.#players.values()
  }

  get heights(): Generator<number> {
    return (function* () {
      yield* [0.5, 1.5]
    })()
  }
}

@(Deserialize<WorldF>)
export class Scene {
  players!: Lazy<{ name: string }[]>
  heights!: Float32Array
}

export type CommandF = { type: 'move'; x: i32; y: i32 } | { type: 'say'; text: string } | 'quit'

@Serialize<CommandF>({ variant: 'move' })
export class Move {
  constructor(
    public y: number,
    public x: number,
  ) {}
}

@Serialize<CommandF>({ variant: 'say' })
export class Say {
  constructor(public text: string) {}
}

export interface ChainF<T> {
  value: T
  next: Box<ChainF<T>> | null
}

@(Serialize<ChainF<u16>>)
@(Deserialize<ChainF<u16>>)
@(Serialize<ChainF<u64>>)
export class Link {
  constructor(
    public value: number,
    public next: Link | null,
  ) {}
}
