import { mkdirSync, mkdtempSync, renameSync, rmSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import process from 'node:process'
import { fileURLToPath, URL } from 'node:url'
import { bundle, entriesOf } from './bundle.mjs'
import { makeCallable } from './callable.mjs'
import { declare } from './declare.mjs'
import { tidy } from './tidy.mjs'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

// Built aside and then moved in, so that a failed or unfinished build never passes for dist/.
const started = new Date()
mkdirSync('node_modules/.cache', { recursive: true })
const staging = mkdtempSync('node_modules/.cache/zerive-')
const output = join(staging, 'dist')
try {
  await Promise.all([declare(output), bundle(output, join(staging, 'bootstrap'))])
  tidy(join(output, 'esm'))
  makeCallable(output, Object.keys(entriesOf('cjs')))
  rmSync('dist', { recursive: true, force: true })
  renameSync(output, 'dist')
  // A source that was edited during the build must count as newer than it.
  utimesSync('dist', started, started)
} finally {
  rmSync(staging, { recursive: true, force: true })
}
