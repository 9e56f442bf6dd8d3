// The old library again, but the classes that it links to come from today's compiler.
import { expect, test, vi } from 'vitest'
import { testSamples } from './expectations.js'
import * as linked from './fixtures/compiled/parts.js'
import * as source from './fixtures/source/parts.js'

vi.mock('./fixtures/compiled/parts.js', () => import('./fixtures/source/parts.js'))

test('the parts are the new ones', () => {
  expect(linked.Label).toBe(source.Label)
})

testSamples()
