import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, posix, sep } from 'node:path'
import process from 'node:process'

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')

/**
 * A `unique symbol` that is declared twice is two types. So the core is declared on the CommonJS side
 * only, which both sides can import, and a `Type<T>` from one kind of module fits in the other.
 */
function esmDeclaration(name, text) {
  if (!name.startsWith('packages/core/')) return text
  const original = posix.relative(posix.dirname(`esm/${name}`), `cjs/${name}`)
  return `export * from '${original.replace(/\.d\.ts$/, '.js')}'\n`
}

/**
 * Writes declarations to `esm` and `cjs` under `folder`. They stay one file per module: a declaration
 * bundler may rename symbols, and the transformer knows the number brands by their names.
 */
export async function declare(folder) {
  const cjs = join(folder, 'cjs')
  const args = [tsc, '-p', 'tsconfig.build.json', '--outDir', cjs]
  const [status] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit')
  if (status !== 0) throw new Error('tsc could not write the declarations')

  for (const name of readdirSync(cjs, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const target = join(folder, 'esm', name)
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(target, esmDeclaration(name.replaceAll(sep, '/'), readFileSync(join(cjs, name), 'utf8')))
  }
  // A bundler reads the nearest manifest, so this one repeats the root's list.
  const sideEffects = JSON.parse(readFileSync('package.json', 'utf8')).sideEffects.map((path) =>
    path.replace('dist/*/', ''),
  )
  writeFileSync(join(cjs, 'package.json'), `${JSON.stringify({ type: 'commonjs', sideEffects })}\n`)
}
