import * as fs from 'node:fs'
import { rename } from 'node:fs/promises'
import { dirname } from 'node:path'
import { beforeEach, expect, test, vi } from 'vitest'
import { writeAtomically } from '../../packages/files/atomic.js'
import { Sandbox } from '../hosts/sandbox.js'

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>()
  return { ...real, rename: vi.fn(real.rename) }
})
beforeEach(() => void vi.mocked(rename).mockReset())

const fault = (code: string) => Object.assign(new Error(code), { code })

function createTarget() {
  const sandbox = new Sandbox({ 'in/file': 'old' })
  const state = () => [fs.readdirSync(sandbox.path('in')), sandbox.read('in/file')]
  return { path: sandbox.path('in/file'), state }
}

test('a rename is tried again while the file is in use', async () => {
  const { path, state } = createTarget()
  for (const code of ['EPERM', 'EBUSY', 'EACCES']) vi.mocked(rename).mockRejectedValueOnce(fault(code))
  await writeAtomically(path, ['new'], { mode: 0o600 })
  expect(rename).toHaveBeenCalledTimes(4)
  expect([...state(), fs.statSync(path).mode & 0o777]).toEqual([['file'], 'new', 0o600])
})

test.each([
  ['EBUSY', 8],
  ['ENOSPC', 1],
])('a lasting %s is thrown after %i tries, and leaves only the old file', async (code, tries) => {
  const { path, state } = createTarget()
  vi.mocked(rename).mockRejectedValue(fault(code))
  await expect(writeAtomically(path, ['new'])).rejects.toMatchObject({ code })
  expect(rename).toHaveBeenCalledTimes(tries)
  expect(state()).toEqual([['file'], 'old'])
})

test('a file that is to be like another is private while it is written', async () => {
  const { path } = createTarget()
  const modes: number[] = []
  function* parts() {
    const [, temporary] = fs.readdirSync(dirname(path)).sort()
    modes.push(fs.statSync(path.replace(/file$/, temporary!)).mode & 0o777)
    yield 'new'
  }
  fs.chmodSync(path, 0o640)
  await writeAtomically(path, parts(), { like: fs.statSync(path) })
  expect([...modes, fs.statSync(path).mode & 0o777]).toEqual([0o600, 0o640])
})
