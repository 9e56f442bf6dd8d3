import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { createRandom } from '../fuzz/random.js'
import { filesIn, temporaryFolder } from '../http-cache/site.js'

const KILLS = 200

function start(role: string, dir: string) {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'worker.mjs'), role, dir], {
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const ended = once(child, 'close')
  return { child, ended, said: Promise.race([once(child.stdout, 'data'), ended]).then(String) }
}

test(`readers see only whole, right values while a writer is killed ${KILLS} times`, async () => {
  const dir = temporaryFolder()
  const random = createRandom('kills')
  let readers: ReturnType<typeof start>[] | undefined
  for (let kill = 0; kill < KILLS; kill++) {
    const writer = start('write', dir)
    expect(await writer.said).toBe('writing\n')
    readers ??= [start('read', dir), start('read', dir)]
    await setTimeout(random(30))
    writer.child.kill('SIGKILL')
    expect(await writer.ended).toEqual([null, 'SIGKILL'])
  }

  for (const { child, ended, said } of readers!) {
    child.stdin.end()
    expect(await ended).toEqual([0, null])
    expect(Number(await said), 'the generations that a reader saw').toBeGreaterThan(KILLS)
  }
  const interrupted = filesIn(dir).filter((path) => path.endsWith('.zerive-tmp')).length
  console.log(`${interrupted} of ${KILLS} kills came in the middle of a write`)
  expect(interrupted).toBeGreaterThan(0)
})
