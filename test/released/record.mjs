// Makes fixtures/compiled and fixtures/recorded.json with a built checkout of release 0.1.0 (commit 8120f97):
//   node test/released/record.mjs path/to/checkout
// Run it only to add samples. Only white space is taken out of what the release's compiler wrote.
import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { transformSync } from 'esbuild'

const here = fileURLToPath(new URL('.', import.meta.url))
const release = resolve(process.argv[2])
const work = fs.mkdtempSync(join(tmpdir(), 'zerive-released-'))
const writeJson = (path, value) => fs.writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`)

function build(options, include) {
  const compilerOptions = {
    target: 'es2023',
    module: 'nodenext',
    strict: true,
    skipLibCheck: true,
    ...options,
  }
  writeJson(join(work, 'tsconfig.json'), { compilerOptions, include })
  const command = [join(release, 'dist/esm/packages/cli/main.js'), 'build']
  execFileSync(process.execPath, command, { cwd: work, stdio: 'inherit' })
}

try {
  fs.cpSync(here, work, { recursive: true })
  fs.mkdirSync(join(work, 'node_modules'))
  fs.symlinkSync(release, join(work, 'node_modules/zerive'), 'junction')
  fs.symlinkSync(join(release, 'node_modules/@types'), join(work, 'node_modules/@types'), 'junction')
  for (const [name, folder] of Object.entries({ application: '.', kit: 'fixtures' }))
    writeJson(join(work, folder, 'package.json'), { name, type: 'module' })

  build({ declaration: true, rootDir: 'fixtures/source', outDir: 'fixtures/compiled' }, ['fixtures/source'])
  for (const name of ['kit.js', 'parts.js']) {
    const path = join(work, 'fixtures/compiled', name)
    const options = { minifyWhitespace: true }
    fs.writeFileSync(path, transformSync(fs.readFileSync(path, 'utf8'), options).code)
  }
  build({ types: ['node'] }, ['outcomes.ts'])

  const { NAMES, outcomeOf } = await import(pathToFileURL(join(work, 'outcomes.js')))
  writeJson(
    join(work, 'fixtures/recorded.json'),
    Object.fromEntries(NAMES.map((name) => [name, outcomeOf(name)])),
  )
  fs.cpSync(join(work, 'fixtures'), join(here, 'fixtures'), { recursive: true })
} finally {
  fs.rmSync(work, { recursive: true })
}
