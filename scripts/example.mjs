import { execFileSync, execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import process from 'node:process'
import { fileURLToPath, URL } from 'node:url'
import ensureBuilt from './ensure-built.mjs'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

const folder = `examples/${process.argv[2] ?? 'quickstart'}`
const { bin } = JSON.parse(readFileSync('package.json', 'utf8'))
const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' })

if (!existsSync('node_modules')) execSync('npm ci', { stdio: 'inherit' })
ensureBuilt()
// Examples have no package.json, so their `import 'zerive'` is this package referring to itself.
node(bin.zerive, 'build', '-p', `${folder}/tsconfig.json`)
node(`${folder}/dist/main.js`)
