// Every `ts` block of README.md and docs/*.md is type-checked, compiled by `zerive build` and run.
//
//   ```ts               A module of its own.
//   ```ts file=a.ts     Joined, in order, with the page's other `a.ts` blocks. The rest of the page can
//                       import it as './a.js'.
//   ```ts fragment      Left out: a signature, a configuration file, or code that must not compile.
//
// A line that ends in `// => value` is one expression, and `value` is how Node shows its result on one
// line. For `console.log(...)` it is the printed text, and for an error `throws Name: message`.

import { cpSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { blocksOf } from './markdown.js'
import { build, createProject, root, run, write } from './project.js'
import { CLAIM_DECLARATION, CLAIM_SCRIPT, RESULT_PREFIX, snippetsOf } from './snippets.js'

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
const snippets = pages
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) =>
    snippetsOf(blocksOf(join(root, page))).map((snippet) => ({
      ...snippet,
      path: `${page}/${snippet.name}`,
    })),
  )

const compilerOptions = {
  target: 'es2022',
  module: 'nodenext',
  strict: true,
  rootDir: '.',
  outDir: 'dist',
  types: ['node'],
  skipDefaultLibCheck: true,
}

let project: string

beforeAll(async () => {
  project = createProject()
  for (const name of ['@types/geojson', '@types/node', 'undici-types'])
    cpSync(join(root, 'node_modules', name), join(project, 'node_modules', name), { recursive: true })
  write(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  write(join(project, 'claim.d.ts'), CLAIM_DECLARATION)
  write(join(project, 'claim.mjs'), CLAIM_SCRIPT)
  for (const { path, source } of snippets) write(join(project, `${path}.ts`), source)
  await build(project)
})

afterAll(() => rmSync(project, { recursive: true }))

test.concurrent.for(snippets)('$path gives the results that it shows', async ({ path, claims }) => {
  const output = await run(project, process.execPath, '--import', './claim.mjs', `dist/${path}.js`)
  const results = output.split('\n').filter((line) => line.startsWith(RESULT_PREFIX))
  expect(results.map((line) => line.slice(RESULT_PREFIX.length))).toEqual(claims)
})
