import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import zerive from '../../transformer/hosts/esbuild.js'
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

async function bundle(source: string): Promise<string> {
  const sandbox = new Sandbox({ 'tsconfig.json': tsconfig(), 'src/main.ts': source })
  const entryPoints = [sandbox.path('src/main.ts')]
  const options = { bundle: true, minify: true, format: 'esm', write: false } as const
  const { outputFiles } = await build({ entryPoints, ...options, plugins: [zerive()] })
  return outputFiles[0]!.text
}

test("the README's example stays small, and holds no part of the runtime that it does not use", async () => {
  const plain = await bundle(EXAMPLE)
  expect(gzipSync(plain).length).toBeLessThan(11 * 1024)
  for (const [field, message] of PARTS) {
    expect(plain).not.toContain(message)
    expect(await bundle(EXAMPLE.replace('class Station {', `$&\n${field}`))).toContain(message)
  }
})
