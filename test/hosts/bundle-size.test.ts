import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import zerive from '../../transformer/hosts/bundlers/esbuild.js'
import { blocksOf } from '../docs/markdown.js'
import { REPOSITORY, Sandbox, tsconfig } from './sandbox.js'

const EXAMPLE = blocksOf(`${REPOSITORY}/README.md`)[0]!.code

/** Each field, and a message that only its part of the runtime has. */
const PARTS = [
  ['extra = new Map<string, i16>()', 'control byte'],
  ["extra!: import('zerive').BTreeMap<string, i16>", 'entries in a node'],
  ["extra!: import('zerive').Rc<i16>", 'shared pointer'],
  ["extra!: import('zerive').Bincoded<i16>", 'the bincoded value'],
  ["extra!: import('zerive').Uuid", 'UUID'],
] as const

/** Only the schema's JSON has this. */
const SCHEMA = '"kind":"struct"'

/** The adapter for old compiled code is all that has these members. */
const ADAPTER = /\.chunk\.data\b|\.blocks\b|\.write\b/

/** The README's class, with the option `only` and one call. */
function narrowed(word: string, call: string): string {
  const declaration = /@Archive(\nclass Station \{[^]*?\n\})/.exec(EXAMPLE)![1]
  return `import { Archive, access, toBytes, type i16 } from 'zerive'
    @Archive({ only: ['${word}'] })${declaration}
    console.log(${call})`
}

async function bundle(source: string): Promise<string> {
  const sandbox = new Sandbox({ 'tsconfig.json': tsconfig(), 'src/main.ts': source })
  const entryPoints = [sandbox.path('src/main.ts')]
  const options = { bundle: true, minify: true, format: 'esm', write: false } as const
  const { outputFiles } = await build({ entryPoints, ...options, plugins: [zerive()] })
  return outputFiles[0]!.text
}

test("the README's example stays small", async () => {
  expect(gzipSync(await bundle(EXAMPLE)).length).toBeLessThan(11 * 1024)
})

test('it holds no part of the runtime that it does not use', async () => {
  const plain = await bundle(EXAMPLE)
  expect(plain).not.toContain(SCHEMA)
  expect(plain).not.toMatch(ADAPTER)
  expect(plain).not.toContain('transparent view, which is read-only')
  for (const [field, message] of PARTS) {
    expect(plain).not.toContain(message)
    const larger = await bundle(EXAMPLE.replace('class Station {', `$&\n${field}`))
    expect(larger).toContain(message)
    expect(larger).not.toMatch(ADAPTER)
  }
})

test.each([
  ['view', 'access(Station, new Uint8Array(16)).name'],
  ['write', 'toBytes(Station, new Station())'],
])('its class with only %s takes at most 6 KB', async (word, call) => {
  const code = await bundle(narrowed(word, call))
  expect(gzipSync(code).length).toBeLessThanOrEqual(6 * 1024)
  expect(code).not.toContain(SCHEMA)
})

test('an exported class with the option has its schema for reflect alone', async () => {
  const exported = (word: string) => bundle(`${narrowed(word, '')}\nexport { Station }`)
  expect(await exported('reflect')).toContain(SCHEMA)
  expect(await exported('read')).not.toContain(SCHEMA)
})

test('old compiled code brings its adapter along', async () => {
  expect(await bundle(`export { define } from 'zerive/runtime'`)).toMatch(ADAPTER)
})
