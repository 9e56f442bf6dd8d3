import { expect, test } from 'vitest'
import { run } from '../docs/project.js'
import { buildFiles, folder } from './project.js'

test('the proxies of MobX, Vue and Immer are stored as their values', async () => {
  await buildFiles('proxies', ['check/proxies.ts'])
  const agreed = await run(folder, process.execPath, 'dist/proxies/check/proxies.js')
  expect(agreed.trim().split('\n')).toEqual(['mobx', 'reactive', 'readonly', 'immer'])
})
