import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { runExpand } from '../../packages/cli/expand.js'
import { runInit } from '../../packages/cli/init.js'
import { build } from '../../transformer/hosts/tsc/build.js'
import { FAULTY, OUTPUT, SAMPLE } from './sample.js'
import { REPOSITORY, Sandbox, tsconfig } from './sandbox.js'

function printed(command: () => number) {
  const spies = (['log', 'error'] as const).map((name) =>
    vi.spyOn(console, name).mockReturnValue().mockClear(),
  )
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()))
  const status = command()
  const [stdout = '', stderr = ''] = spies.map((spy) => spy.mock.calls.join('\n'))
  return { status, stdout, stderr }
}

test.for([
  ['init', '--dry-run'],
  ['expand', '<file>'],
] as const)('zerive %s has help', ([command, word]) => {
  const { output } = new Sandbox({}).node(join(REPOSITORY, manifest.bin.zerive), command, '--help')
  expect(output).toContain(word)
})

describe('zerive init', () => {
  test('makes a bare project build', () => {
    const { 'src/console.d.ts': _, ...sources } = SAMPLE
    const sandbox = new Sandbox(sources)
    expect(printed(() => runInit(sandbox.root, true)).stdout).toContain('Would create tsconfig.json')
    expect(sandbox.has('tsconfig.json')).toBe(false)

    expect(printed(() => runInit(sandbox.root, false)).stdout.split('\n')).toEqual([
      'Created tsconfig.json: compiles src to dist.',
      'Changed package.json: added a script:',
      '    "build": "zerive build"',
    ])
    expect(build(sandbox.path('tsconfig.json')).exitCode).toBe(0)
    expect(sandbox.run('dist/main.js')).toBe(OUTPUT)
    expect(printed(() => runInit(sandbox.root, false)).stdout).toMatch(/^Already set up in package\.json/)
  })

  test('points to the project from one of its folders', () => {
    const sandbox = new Sandbox({ 'src/main.ts': '' })
    expect(printed(() => runInit(sandbox.path('src'), false)).stderr).toContain(
      'no package.json here. Run this in',
    )
    expect(sandbox.has('src/package.json')).toBe(false)
  })

  test('names a broken file and fails', () => {
    const { root } = new Sandbox({ 'package.json': '{ "a": ' })
    const { status, stderr } = printed(() => runInit(root, false))
    expect(stderr).toMatch(/^error: package\.json:1:\d+ is not valid JSON/)
    expect(status).toBe(1)
  })
})

describe('zerive expand', () => {
  const expanded = (files: Record<string, string>, name: string) => {
    const sandbox = new Sandbox({ ...files, 'tsconfig.json': tsconfig() })
    return printed(() => runExpand(sandbox.path(name), undefined))
  }

  test('indents the generated code within its class, and keeps the rest', () => {
    const { status, stdout, stderr } = expanded(SAMPLE, 'src/reading.ts')
    expect(stdout).toMatch(/^ {2}static \{\n {4}\S.*\n {6}\S/m)
    expect(stdout).toMatch(/^ {8}function note_Reading\(.*\n {10}\S/m)
    expect(stdout).toContain("\n  label = 'hi'\n")
    expect(stdout).not.toContain('@Archive')
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  })

  test('prints errors as zerive build does', () => {
    const { status, stdout, stderr } = expanded(FAULTY, 'src/faulty.ts')
    expect(stderr).toMatch(/faulty\.ts:4:3 - error ZR.*\n.*faulty\.ts:5:3 - error ZR.*\n\nFound 2 errors\.$/)
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' })
    expect(expanded({ 'a.ts': 'class {' }, 'a.ts').stderr).toMatch(/a\.ts:1:\d+ - error TS/)
  })

  test('says when there is nothing to expand', () => {
    expect(expanded({ 'a.ts': 'let a' }, 'a.ts')).toMatchObject({
      status: 0,
      stdout: 'let a',
      stderr: expect.stringContaining('generates nothing'),
    })
    expect(expanded({}, 'a.ts')).toMatchObject({ status: 1, stderr: expect.stringContaining('cannot read') })
    expect(expanded({}, 'package.json').stderr).toContain('not a TypeScript source file')
  })
})
