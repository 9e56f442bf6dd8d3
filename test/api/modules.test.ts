import { expect, test, vi } from 'vitest'
import { Archive, derive, fromBytes, SetupError, toBytes, type u8 } from 'zerive'
import { failure } from './failure.js'
import type { Safe } from './modules/private-class.js'
import { viewOf } from './view-of.js'

const loaders = {
  expression: () => import('./modules/expression.js'),
  numeral: () => import('./modules/numeral.js'),
  negation: () => import('./modules/negation.js'),
}

test('a class that is not exported is reached through a type-only import', async () => {
  const Safes = derive<Safe[]>()
  const { createSafe } = await import('./modules/private-class.js')
  const [safe] = fromBytes(Safes, toBytes(Safes, [createSafe()]))
  expect(safe).toStrictEqual(createSafe())
  expect(safe?.content.reveal()).toBe(7)
})

test('a class whose declaration has not run is NOT_LOADED, until it has', () => {
  @Archive
  class Early {
    late: Late | null = null
  }
  const error = failure(SetupError, () => toBytes(Early, new Early()))
  expect(error).toMatchObject({ code: 'NOT_LOADED', message: expect.stringMatching(/^Early needs Late/) })

  @Archive
  class Late {
    id: u8 = 1
  }
  expect(viewOf(Early, { late: new Late() }).late).toBeInstanceOf(Late)
})

test.each(Object.entries(loaders))(
  'a base holds a union of its subclasses, with %s loaded first',
  async (_, load) => {
    vi.resetModules()
    await load()
    const { Numeral } = await loaders.numeral()
    const { Negation } = await loaders.negation()
    const value = new Negation(new Numeral(1))
    value.operand.origin = new Negation(new Numeral(2))
    expect(fromBytes(Negation, toBytes(Negation, value))).toStrictEqual(value)
    expect(viewOf(Negation, value).operand.origin).toBeInstanceOf(Negation)
  },
)
