import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { FAULTY, OUTPUT, SAMPLE } from './sample.js'
import { REPOSITORY, Sandbox, tsconfig } from './sandbox.js'

const ZERIVE = join(REPOSITORY, manifest.bin.zerive)
const TSPC = join(REPOSITORY, 'node_modules/ts-patch/bin/tspc.js')
const WITH_PLUGIN = { sourceMap: true, plugins: [{ transform: 'zerive/transformer' }] }

describe('zerive', () => {
  test('prints its version and its help', () => {
    const sandbox = new Sandbox({})
    expect(sandbox.node(ZERIVE, '--version')).toEqual({ status: 0, output: manifest.version })
    expect(sandbox.node(ZERIVE, 'build', '--help').output).toContain('-p, --project <tsconfig>')
  })

  test('build transforms once, though the tsconfig names the plugin', () => {
    const sandbox = new Sandbox({ ...SAMPLE, 'tsconfig.json': tsconfig(WITH_PLUGIN) })
    expect(sandbox.node(ZERIVE, 'build')).toEqual({ status: 0, output: '' })
    expect(sandbox.run('dist/main.js')).toBe(OUTPUT)
  })

  test('build prints every error and fails', () => {
    const { status, output } = new Sandbox({ ...FAULTY, 'other.json': tsconfig() }).node(
      ZERIVE,
      'build',
      '-p',
      'other.json',
    )
    expect(output).toMatch(
      /^src\/faulty\.ts:4:3 - error ZR.*\nsrc\/faulty\.ts:5:3 - error ZR.*\n\nFound 2 errors\.$/,
    )
    expect(status).toBe(2)
  })

  test('build says so when the tsconfig is missing', () => {
    const { status, output } = new Sandbox({}).node(ZERIVE, 'build', '-p', '.')
    expect(output).toContain('tsconfig.json does not exist')
    expect(status).toBe(1)
  })
})

describe('tspc', () => {
  test('fails on our errors, and gives the same bytes once they are mended', () => {
    const config = tsconfig({ ...WITH_PLUGIN, incremental: true })
    const sandbox = new Sandbox({ ...SAMPLE, ...FAULTY, 'tsconfig.json': config })
    const { status, output } = sandbox.node(TSPC)
    expect(output).toMatch(/^src\/faulty\.ts\(4,3\): error .*ZR1\d{3}: .*\nsrc\/faulty\.ts\(5,3\): error .*$/)
    expect(status).not.toBe(0)

    sandbox.write({ 'src/faulty.ts': 'export {}' })
    expect(sandbox.node(TSPC)).toEqual({ status: 0, output: '' })
    expect(sandbox.run('dist/main.js')).toBe(OUTPUT)
  })

  const width = (type: string) => ({ 'src/width.d.ts': `export type Width = import('zerive').${type}` })
  const behindDeclarations = (options: object) =>
    new Sandbox({
      ...width('u8'),
      'tsconfig.json': tsconfig({ ...WITH_PLUGIN, ...options }),
      'src/barrel.d.ts': "export type { Width } from './width.js'",
      'src/main.ts': `import { derive, serializedSize } from 'zerive'
import type { Width } from './barrel.js'
declare const console: { log(size: number): void }
console.log(serializedSize(derive<Width>(), 0))`,
    })

  test.for(['-p', '-b'])('an incremental build with %s follows a type through two declarations', (flag) => {
    const sandbox = behindDeclarations({ incremental: true })
    const size = () => sandbox.node(TSPC, flag, '.').output + sandbox.run('dist/main.js')
    expect(size()).toBe('1')
    sandbox.write(width('u32'))
    expect(size()).toBe('4')
    expect(sandbox.has('tsconfig.tsbuildinfo')).toBe(true)
  })

  test('so does --watch, time after time', async () => {
    const sandbox = behindDeclarations({})
    const watcher = spawn(process.execPath, [TSPC, '--watch'], { cwd: sandbox.root, stdio: 'ignore' })
    onTestFinished(async () => void (watcher.kill() && (await once(watcher, 'exit'))))
    for (const [type, size] of Object.entries({ u8: '1', u32: '4', u16: '2' })) {
      // A watcher may start late and miss a single edit.
      const isBuilt = () => {
        sandbox.write(width(type))
        expect(sandbox.run('dist/main.js')).toBe(size)
      }
      await vi.waitFor(isBuilt, { timeout: 40_000, interval: 1000 })
    }
  }, 120_000)

  test('reports our errors with noEmit', () => {
    const sandbox = new Sandbox({ ...FAULTY, 'tsconfig.json': tsconfig({ ...WITH_PLUGIN, noEmit: true }) })
    const { status, output } = sandbox.node(TSPC)
    expect(output.match(/ZR1\d{3}/g)).toHaveLength(2)
    expect(status).not.toBe(0)
  })
})
