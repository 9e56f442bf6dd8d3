import { expect, test } from 'vitest'
import {
  access,
  derive,
  Deserialize,
  equals,
  fromBytes,
  Serialize,
  SerializeError,
  toBytes,
  ValidationError,
} from 'zerive'
import { failure } from '../api/failure.js'
import { Move, Say, type CommandF } from './protocol.js'

const Command = derive<CommandF>()

interface TurnF {
  commands: CommandF[]
  side: 'north' | 'east' | 'south'
}
const Turn = derive<TurnF>()

@Serialize<TurnF>()
class QuietTurn {
  commands: ('quit' | { type: 'move'; y: number; x: number })[] = ['quit', { type: 'move', y: 2, x: 1 }]
  side: 'south' | 'east' = 'south'
}

test('a narrower union writes the tags and the size of the wider one', () => {
  expect(toBytes(QuietTurn, new QuietTurn())).toEqual(
    toBytes(Turn, { commands: ['quit', { type: 'move', x: 1, y: 2 }], side: 'south' }),
  )
})

test('it refuses the variants that it lacks', () => {
  const error = failure(SerializeError, () => toBytes(QuietTurn, { commands: [], side: 'north' as never }))
  expect(error).toMatchObject({ code: 'WRONG_TYPE', path: 'side' })
})

test('variant classes and literals mix in a field', () => {
  @Serialize<TurnF>()
  class Mixed {
    commands: (Say | 'quit' | Move)[] = [new Move(2, 1), 'quit', new Say('hi')]
    side = 'east' as const
  }
  expect(fromBytes(Turn, toBytes(Mixed, new Mixed()))).toEqual({
    commands: [{ type: 'move', x: 1, y: 2 }, 'quit', { type: 'say', text: 'hi' }],
    side: 'east',
  })
})

@Deserialize<CommandF>({ variant: 'move' })
class Step {
  x!: number
}

@Deserialize<CommandF>({ variant: 'say' })
class Heard {
  text!: string
}

test('a class reads its variant, and refuses the others', () => {
  const step = fromBytes(Step, toBytes(Move, new Move(2, 1)))
  expect(step).toBeInstanceOf(Step)
  expect(step).toEqual({ x: 1 })
  expect(failure(ValidationError, () => fromBytes(Step, toBytes(Command, 'quit'))).code).toBe('INVALID_TAG')
})

test('a union of readers reads each variant as its class', () => {
  @Deserialize<TurnF>()
  class Replay {
    commands!: ('quit' | Heard | Step)[]
  }
  const bytes = toBytes(Turn, {
    commands: [{ type: 'say', text: 'hi' }, 'quit', { type: 'move', x: 1, y: 2 }],
    side: 'east',
  })
  const { commands } = fromBytes(Replay, bytes)
  expect(commands).toEqual([{ text: 'hi' }, 'quit', { x: 1 }])
  expect(commands.map((command) => command.constructor)).toEqual([Heard, String, Step])
})

test('a variant class equals only the views of its variant', () => {
  const isMove = (command: CommandF): boolean =>
    equals(Move, access(Command, toBytes(Command, command)), new Move(2, 1), { formula: Command })
  expect(isMove({ type: 'move', x: 1, y: 2 })).toBe(true)
  expect(isMove({ type: 'move', x: 2, y: 1 })).toBe(false)
  expect(isMove({ type: 'say', text: 'hi' })).toBe(false)
  expect(isMove('quit')).toBe(false)
})
