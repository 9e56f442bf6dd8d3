import { describe, expect, test } from 'vitest'
import * as zerive from 'zerive'
import {
  access,
  accessUnchecked,
  compare,
  deserialize,
  equals,
  fromBytes,
  serializedSize,
  SetupError,
  toBytes,
  toBytesInto,
  type Type,
} from 'zerive'
import { failure } from './failure.js'
import { Event, Text } from './model.js'

/** Looked up at run time, where the transformer cannot see them: as if it had not run. */
const { Archive: decorate, derive: deriveLate } = Object.fromEntries(Object.entries(zerive)) as unknown as {
  Archive: (target?: unknown) => (target: unknown) => void
  derive: () => Type<unknown>
}

const USES = Object.entries<(type: Type<unknown>) => unknown>({
  toBytes: (type) => toBytes(type, {}),
  toBytesInto: (type) => toBytesInto(type, {}, new Uint8Array(8)),
  serializedSize: (type) => serializedSize(type, {}),
  access: (type) => access(type, new Uint8Array(8)),
  accessUnchecked: (type) => accessUnchecked(type, new Uint8Array(8)),
  fromBytes: (type) => fromBytes(type, new Uint8Array(8)),
  deserialize: (type) => deserialize(type, {}),
  equals: (type) => equals(type, {}, {}),
  compare: (type) => compare(type, {}, {}),
})

describe.each(USES)('%s', (_, use) => {
  test('names a class that the transformer missed, and the fix', () => {
    class Bare {}
    class Called {}
    decorate(Bare)
    decorate()(Called)
    for (const type of [Bare, Called]) {
      const error = failure(SetupError, () => use(type))
      expect(error.code).toBe('NOT_TRANSFORMED')
      expect(error.message).toMatch(new RegExp(`^${type.name} .*zerive init`))
    }
  })

  test('reports a derive call that the transformer missed', () => {
    expect(failure(SetupError, () => use(deriveLate())).code).toBe('NOT_TRANSFORMED')
  })

  test('refuses what is not a type, and a subclass does not inherit being one', () => {
    class Plain {}
    class Child extends Event {}
    for (const type of [Plain, Child, new Event(1, ''), 'Event', undefined, null]) {
      expect(failure(SetupError, () => use(type as never)).code).toBe('NOT_A_TYPE')
    }
    expect(() => use(Plain)).toThrow('Plain is not a Zerive type')
  })
})

test.each([-1, NaN])('a maxDepth of %d is refused, and the next call is sound', (maxDepth) => {
  const bytes = toBytes(Text, 'text')
  expect(failure(SetupError, () => toBytes(Text, 'text', { maxDepth })).code).toBe('BAD_OPTION')
  expect(failure(SetupError, () => access(Text, bytes, { maxDepth })).code).toBe('BAD_OPTION')
  expect(fromBytes(Text, toBytes(Text, 'text'))).toBe('text')
})

test("a class whose decorator gets Babel's 2018 descriptor is reported too", () => {
  for (const decorator of [decorate, decorate()]) {
    class Described {}
    const { kind, finisher } = decorator({ kind: 'class', elements: [] })
    expect([kind, finisher(Described)]).toEqual(['class', undefined])
    expect(failure(SetupError, () => toBytes(Described, {})).code).toBe('NOT_TRANSFORMED')
  }
})
