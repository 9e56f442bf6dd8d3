// Damages the conformance archives at random, and checks that each is refused or safe to read.
import { join } from 'node:path'
import process from 'node:process'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { Command, InvalidArgumentError } from 'commander'
import { build } from 'esbuild'
import ensureBuilt from '../../scripts/ensure-built.mjs'
import { buildOracle } from '../rust/toolchain.mjs'

function whole(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number.')
  return Number(text)
}

const settings = new Command('npm run fuzz --')
  .option('--count <n>', 'how many mutations to try', whole, 100_000)
  .option('--seed <n>', 'repeats an earlier run', whole, Date.now() % 2 ** 31)
  .option('--only <text>', 'only the cases whose names contain this', '')
  .option('--rkyv', 'have real rkyv judge each input that we accept (needs cargo)', false)
  .parse()
  .opts()

if (settings.rkyv) process.env.RKYV_ORACLE = buildOracle()

ensureBuilt()
const { default: zerive } = await import('zerive/esbuild')
const folder = fileURLToPath(new URL('.', import.meta.url))
const outfile = join(folder, 'dist', 'main.js')
await build({
  entryPoints: [join(folder, 'main.ts')],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  plugins: [zerive()],
})

const { fuzz } = await import(pathToFileURL(outfile).href)
process.exitCode = fuzz(settings) ? 0 : 1
