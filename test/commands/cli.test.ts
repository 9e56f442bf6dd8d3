// Runs the commands on the project of docs/cli.md, and holds them to the output that the page shows.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { derive, evolve, toBytes, type u8, type u32 } from 'zerive'
import { runCheck } from '../../packages/cli/check.js'
import { runInspect } from '../../packages/cli/inspect.js'
import { runRust } from '../../packages/cli/rust.js'
import { blocksOf } from '../docs/markdown.js'
import { REPOSITORY, Sandbox, tsconfig } from '../hosts/sandbox.js'
import { samplesOf } from '../rust/foreign/samples.js'

const blocks = blocksOf(join(REPOSITORY, 'docs/cli.md'))
const shown = (name: string) => blocks.find(({ marks }) => marks.includes(`file=${name}`))!.code
const CONFIG = tsconfig({ lib: ['es5'] })

function enter(sandbox: Sandbox): Sandbox {
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(sandbox.root)
  onTestFinished(() => cwd.mockRestore())
  return sandbox
}

async function run(command: () => number | Promise<number>) {
  let output = ''
  const spies = (['log', 'error'] as const).map((stream) =>
    vi.spyOn(console, stream).mockImplementation((text: string) => (output += `${text}\n`)),
  )
  try {
    return { status: await command(), output }
  } finally {
    for (const spy of spies) spy.mockRestore()
  }
}

test('check records a project and those that it references, and reports a change', async () => {
  const sandbox = enter(
    new Sandbox({
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': CONFIG,
      'src/save.ts': shown('save.ts'),
    }),
  )
  const check = (update = false) => run(() => runCheck(undefined, update))
  expect(await check()).toEqual({ status: 1, output: expect.stringContaining('zerive.lock does not exist') })
  expect(await check(true)).toEqual({ status: 0, output: 'Wrote zerive.lock with 1 type.\n' })
  const lock = sandbox.read('zerive.lock')
  expect(JSON.parse(lock)).toEqual(JSON.parse(shown('zerive.lock')))

  writeFileSync(sandbox.path('zerive.lock'), `\uFEFF${lock.replaceAll('\n', '\r\n')}`, 'utf16le')
  expect(await check()).toEqual({ status: 0, output: 'zerive.lock is up to date with 1 type.\n' })

  sandbox.write({ 'src/save.ts': shown('save.ts').replace('gold: u32', 'gold: number') })
  expect(await check()).toEqual({ status: 1, output: shown('check.txt') })

  sandbox.write({ 'zerive.lock': { format: 3 } })
  expect(await check(true)).toEqual({ status: 1, output: expect.stringContaining('newer Zerive') })
  sandbox.write({ 'src/save.ts': shown('save.ts').replace('gold: u32', 'gold: symbol'), 'zerive.lock': lock })
  expect(await check(true)).toEqual({ status: 1, output: expect.stringContaining('ZR1001') })
  expect(sandbox.read('zerive.lock')).toBe(lock)
})

test('inspect prints JSON, a map and the bad byte, and does not run the file', async () => {
  const source = `${shown('save.ts')}\n@Archive\nclass Old { level: u8 = 1 }\nthrow new Error('it ran')`
  const sandbox = enter(new Sandbox({ 'tsconfig.json': CONFIG, 'src/save.ts': source }))
  const inspect = (bytes: Uint8Array, layout = false) => {
    writeFileSync(sandbox.path('save.bin'), bytes)
    return run(() => runInspect(sandbox.path('src/save.ts'), 'Save', sandbox.path('save.bin'), { layout }))
  }
  const Save = derive<{ level: u8; gold: u32; hero: string; mode: 'calm' | 'harsh' }>()
  const bytes = toBytes(Save, { level: 3, gold: 250, hero: 'Ada the Bold', mode: 'harsh' })

  expect(await inspect(bytes)).toEqual({ status: 0, output: shown('inspect.json') })
  expect(await inspect(bytes, true)).toEqual({ status: 0, output: shown('layout.txt') })
  expect(await inspect(bytes.with(5, 0xff))).toEqual({ status: 1, output: shown('damaged.txt') })
  expect(await inspect(samplesOf('v7').get('Save')!)).toEqual({
    status: 1,
    output: expect.stringContaining(shown('format.txt')),
  })
  expect(await inspect(samplesOf('pointer_width_64').get('Save')!)).toEqual({
    status: 0,
    output: expect.stringMatching(/warning: .* the feature pointer_width_64/),
  })
  const old = evolve(derive<{ level: u8 }>()).toBytes({ level: 1 })
  expect(await inspect(old)).toEqual({ status: 1, output: expect.stringContaining('Inspect it as Old.') })
})

test('rust prints one module for several files, and says why when it prints none', async () => {
  const sandbox = enter(
    new Sandbox({
      'tsconfig.json': CONFIG,
      'src/save.ts': shown('save.ts'),
      'src/plain.ts': 'export const answer = 42',
      'elsewhere/slots.ts': `import { derive } from 'zerive'
        import type { Save } from '../src/save.js'
        export const Slots = derive<Save[]>()`,
    }),
  )
  const rust = (first: string, ...rest: string[]) =>
    run(() => runRust([sandbox.path(first), ...rest.map((path) => sandbox.path(path))], undefined))

  expect(await rust('src/save.ts')).toEqual({ status: 0, output: shown('save.rs') })
  const { output } = await rust('src/save.ts', 'elsewhere/slots.ts', 'src/save.ts')
  expect(output.match(/pub (struct|type) .*/g)).toEqual(['pub type Slots = Vec<Save>;', 'pub struct Save {'])
  expect(await rust('src/plain.ts')).toEqual({
    status: 1,
    output: expect.stringContaining('no decorated class'),
  })
  expect(await rust('src/gone.ts')).toEqual({ status: 1, output: expect.stringContaining('does not exist') })
  expect(await rust('tsconfig.json')).toEqual({
    status: 1,
    output: expect.stringContaining('not a TypeScript'),
  })
})
