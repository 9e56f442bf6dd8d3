import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { build, createProject, run, write } from '../docs/project.js'

const COUNT = 10_000_000

const SOURCE = `
import { Serialize, toBytes, type u32 } from 'zerive'

@Serialize<{ values: u32[] }>()
class Counter {
  constructor(public values: Iterable<number>) {}
}

function* upTo(count: number): Generator<number> {
  for (let i = 0; i < count; i++) yield i
}

export const writeUpTo = (count: number) => toBytes(Counter, new Counter(upTo(count)))
`

const MEASURE = `
import { writeUpTo } from './counter.js'

const before = process.memoryUsage.rss()
const bytes = writeUpTo(${COUNT})
const growth = process.resourceUsage().maxRSS * 1024 - before
console.log(JSON.stringify({ growth, size: bytes.length, last: new Uint32Array(bytes.buffer).at(-3) }))
`

// The peak of a process only rises, so the measurement needs one that has done nothing else.
test('ten million numbers from a generator stay within three times their archive', async () => {
  const project = createProject()
  onTestFinished(() => rmSync(project, { recursive: true }))
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    strict: true,
    lib: ['es2022'],
    skipLibCheck: true,
  }
  write(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  write(join(project, 'counter.ts'), SOURCE)
  write(join(project, 'measure.js'), MEASURE)
  await build(project)

  const { growth, size, last } = JSON.parse(await run(project, process.execPath, 'measure.js'))
  expect({ size, last }).toEqual({ size: COUNT * 4 + 8, last: COUNT - 1 })
  expect(growth).toBeLessThan(3 * size)
})
