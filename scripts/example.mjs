import { execFileSync, execSync } from 'node:child_process'
import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import process from 'node:process'
import { fileURLToPath, URL } from 'node:url'
import ensureBuilt from './ensure-built.mjs'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

const folder = `examples/${process.argv[2] ?? 'quickstart'}`
const { bin } = JSON.parse(readFileSync('package.json', 'utf8'))
const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' })

if (!existsSync('node_modules')) execSync('npm ci', { stdio: 'inherit' })
ensureBuilt()
// In an example with no package.json, `import 'zerive'` is this package referring to itself.
if (existsSync(`${folder}/package.json`) && !existsSync(`${folder}/node_modules/zerive`)) {
  execSync('npm ci', { cwd: folder, stdio: 'inherit' })
  symlinkSync(process.cwd(), `${folder}/node_modules/zerive`, 'junction')
}
node(bin.zerive, 'build', '-p', `${folder}/tsconfig.json`)
node(`${folder}/dist/main.js`)
