import { expect, inject, test } from 'vitest'
import { Fixture } from './fixture.js'

test('publint finds no fault in the tarball', async () => {
  expect(await new Fixture().run(`publint run --strict --level warning '${inject('tarball')}'`)).toContain(
    'All good!',
  )
})

test('are-the-types-wrong finds no fault in any resolution that reads `exports`', async () => {
  const command = `attw --profile node16 --no-definitely-typed --format ascii '${inject('tarball')}'`
  expect(await new Fixture().run(command)).toContain('zerive/webpack')
})

test('a CommonJS config in TypeScript can call a plugin that it requires or imports', async () => {
  const fixture = new Fixture('commonjs')
  fixture.write({
    'src/main.ts': `import required = require('zerive/webpack')
import imported, { type PluginOptions } from 'zerive/rollup'
const options: PluginOptions = { tsconfig: '.' }
console.log(typeof required(options).apply, imported(options).name)`,
  })
  expect(await fixture.run('zerive build && node dist/main.js')).toBe('function zerive\n')
})
