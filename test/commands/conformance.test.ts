// Holds the lock file and the inspector against every type and sample of the conformance suite.
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { access, toBytes, type ValidationError } from 'zerive'
import { codecOf } from '../../packages/core/codec/link.js'
import { fingerprintOf, layoutOf } from '../../packages/schema/index.js'
import { programOf } from '../../transformer/frontend/fixtures/program.js'
import { analyze, createContext } from '../../transformer/frontend/index.js'
import type { Span } from '../../transformer/inspect/byte-map.js'
import { DEFAULT_FORMAT } from '../../transformer/inspect/formats/format.js'
import { Geometry } from '../../transformer/inspect/formats/geometry.js'
import { tryFormat } from '../../transformer/inspect/formats/trial.js'
import { createInspector } from '../../transformer/inspect/index.js'
import { forValidating } from '../../transformer/inspect/strip.js'
import { findingsBetween } from '../../transformer/lock/findings.js'
import { readLock } from '../../transformer/lock/read.js'
import { writeLock } from '../../transformer/lock/write.js'
import { families } from '../conformance/cases/index.js'
import { ordinary } from '../fuzz/ordinary.js'
import { createRandom } from '../fuzz/random.js'

const program = programOf(
  ['../conformance/cases/index.ts', '../fuzz/ordinary.ts'].map((path) => join(import.meta.dirname, path)),
  ['lib.dom.d.ts'],
)
const cx = createContext(ts, program)
const roots = program
  .getSourceFiles()
  .filter(({ fileName }) => fileName.includes('/test/'))
  .map((file) => analyze(cx, file))
  .flatMap(({ classes, calls }) => [...classes, ...calls])
const layouts = new Map(
  roots.flatMap(({ stamp, main }) => (main ? [[stamp, main.formula ?? main.type]] : [])),
)

const MAX_SIZE = 2000

function tiles(spans: readonly Span[], size: number): boolean {
  const adjoin = spans.every(({ start, end }, i) => start < end && start === (spans[i - 1]?.end ?? 0))
  return adjoin && (spans.at(-1)?.end ?? 0) === size
}

test('a lock file keeps the fingerprint and the size of every type', () => {
  const entries = Array.from(layouts, ([name, type]) => ({ file: 'a.ts', name, type }))
  const summary = (list: typeof entries) =>
    Object.fromEntries(list.map(({ name, type }) => [name, [fingerprintOf(type), layoutOf(type).size]]))
  const text = writeLock(entries)
  expect(summary(readLock(text))).toEqual(summary(entries))
  expect(writeLock(entries.reverse())).toBe(text)
  expect(findingsBetween(readLock(text), readLock(text))).toEqual([])
})

test.for(Object.entries({ ...families, untwinned: ordinary }))(
  'inspect explains all bytes of %s, and finds damage',
  async ([, cases]) => {
    for (const [name, { type, samples }] of Object.entries(cases)) {
      const layout = layouts.get(codecOf(type).spec.stamp)!
      const inspect = await createInspector(layout, 'T')
      const random = createRandom(name)
      for (const sample of samples) {
        const bytes = toBytes(type, sample)
        if (bytes.length > MAX_SIZE) continue
        const { damage, hint, spans, json } = inspect(bytes)
        const unexplained = spans().filter(
          ({ path, note, start, end }) =>
            !path && (note !== 'padding' || bytes.subarray(start, end).some(Boolean)),
        )
        expect([damage, unexplained, tiles(spans(), bytes.length)], name).toEqual([undefined, [], true])
        JSON.parse([...json()].join('\n'))
        expect(tryFormat(new Geometry(DEFAULT_FORMAT), forValidating(layout), bytes), name).toBeDefined()
        expect(hint(), name).toBeUndefined()

        bytes[random(bytes.length)] = random(256)
        let refusal: ValidationError | undefined
        try {
          access(type, bytes)
        } catch (error) {
          refusal = error as ValidationError
        }
        const mutated = inspect(bytes)
        if (refusal?.code === 'MISPLACED_KEY') {
          expect([mutated.damage, mutated.hint()], name).toEqual([
            undefined,
            expect.stringContaining('would miss'),
          ])
          continue
        }
        expect([mutated.damage?.offset, tiles(mutated.spans(), bytes.length)], name).toEqual([
          refusal?.offset,
          true,
        ])
      }
    }
  },
)
