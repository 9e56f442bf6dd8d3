// Builds the rkyv oracle, checks the committed fixtures against it (or rewrites them, with --update),
// and runs the tests that talk to it. Other arguments go to Vitest.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import process from 'node:process'
import { buildOracle, crate, fail, run } from './toolchain.mjs'

const fixtures = join(crate, 'fixtures')

function linesOf(path) {
  return existsSync(path) ? readFileSync(path, 'utf8').split(/\r?\n/) : []
}

/** The first difference in each file, be it changed, new or left over. */
function findDrift(fresh) {
  return [...new Set([...readdirSync(fresh), ...readdirSync(fixtures)])].flatMap((file) => {
    const [written, committed] = [fresh, fixtures].map((directory) => linesOf(join(directory, file)))
    const longer = written.length > committed.length ? written : committed
    const line = longer.findIndex((_, index) => written[index] !== committed[index])
    if (line < 0) return []
    return `${file}:${line + 1}\n  committed: ${committed[line] ?? 'nothing'}\n  rkyv:      ${written[line] ?? 'nothing'}`
  })
}

const args = process.argv.slice(2)

const oracle = buildOracle()

const fresh = mkdtempSync(join(tmpdir(), 'zerive-fixtures-'))
process.on('exit', () => rmSync(fresh, { recursive: true, force: true }))
run(oracle, ['fixtures', fresh])

if (args.includes('--update')) {
  rmSync(fixtures, { recursive: true, force: true })
  cpSync(fresh, fixtures, { recursive: true })
}
const drift = findDrift(fresh)
if (drift.length > 0) {
  fail(
    `${drift.join('\n')}\nThe fixtures differ from rkyv's output. To accept it: npm run test:rust -- --update`,
  )
}

const vitest = join(dirname(createRequire(import.meta.url).resolve('vitest/package.json')), 'vitest.mjs')
run(
  process.execPath,
  [vitest, 'run', '--config', join(crate, 'vitest.config.ts'), ...args.filter((arg) => arg !== '--update')],
  { cwd: join(crate, '../..'), env: { ...process.env, RKYV_ORACLE: oracle } },
)
