import { execFileSync } from 'node:child_process'
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import process from 'node:process'
import { fileURLToPath, URL } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const SOURCE_FOLDERS = ['packages', 'transformer', 'scripts']
const SETTINGS = ['package.json', 'tsconfig.json', 'tsconfig.build.json']
const TEST_FILE = /\.test\.ts$|\.snap$|[\\/]fixtures[\\/]/

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

function sourcesIn(folder) {
  return readdirSync(join(root, folder), { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => !TEST_FILE.test(path))
}

/** Builds dist/ if it is older than the sources. Tests that link this repository as a package load it. */
export default function ensureBuilt() {
  const built = modified(join(root, 'dist'))
  const inputs = [...SETTINGS, ...SOURCE_FOLDERS.flatMap(sourcesIn)]
  if (inputs.some((path) => modified(join(root, path)) > built)) {
    execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: root, stdio: 'inherit' })
  }
}
