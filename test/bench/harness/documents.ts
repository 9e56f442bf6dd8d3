// Builds types from the packages of test/packages, and writes their data as JSON.
import { execSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { documentFile, type DocumentName } from '../datasets/documents.js'
import { runNode, ZERIVE_BUILD } from './commands.js'
import { REPOSITORY } from './project.js'

const PACKAGES = join(REPOSITORY, 'test/packages')
const MODULES = join(PACKAGES, 'node_modules')
const PROJECT = join(PACKAGES, 'dist/bench')

const load = createRequire(join(PACKAGES, 'package.json'))
const text = (path: string): string => readFileSync(join(MODULES, path), 'utf8')
const compatData = (): string => text('@mdn/browser-compat-data/data.json')

/** Leaves out what Acorn adds to ESTree. Zerive would drop it, and so have less to write than the peers. */
function declaredOnly(this: { type?: string }, key: string, value: unknown): unknown {
  if (key === 'start' || key === 'end') return undefined
  if (key === 'expression' && this.type?.startsWith('Function')) return undefined
  if (key === 'id' && this.type === 'ArrowFunctionExpression') return undefined
  return value instanceof RegExp ? null : value
}

const SOURCES: Record<DocumentName, { type: string; json(): string }> = {
  mdast: {
    type: "import('mdast').Root",
    json: () => JSON.stringify(load('mdast-util-from-markdown').fromMarkdown(text('type-fest/readme.md'))),
  },
  estree: {
    type: "import('estree').Program",
    json() {
      const options = { ecmaVersion: 'latest', sourceType: 'module' }
      return JSON.stringify(load('acorn').parse(text('acorn/dist/acorn.mjs'), options), declaredOnly)
    },
  },
  geojson: {
    type: "import('geojson').FeatureCollection",
    json() {
      const topology = JSON.parse(text('world-atlas/countries-110m.json'))
      return JSON.stringify(load('topojson-client').feature(topology, topology.objects.countries))
    },
  },
  'mime-db': { type: "import('mime-db').MimeDatabase", json: () => text('mime-db/db.json') },
  browsers: {
    type: "import('@mdn/browser-compat-data').Browsers",
    json: () => JSON.stringify(JSON.parse(compatData()).browsers),
  },
  'compat-data': { type: "import('@mdn/browser-compat-data').CompatData", json: compatData },
}

/** The stamp is the one that `npm run test:packages` leaves, so that neither installs after the other. */
function install(): void {
  const lock = readFileSync(join(PACKAGES, 'package-lock.json'), 'utf8')
  const stamp = join(MODULES, '.installed-lock')
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock) {
    execSync('npm ci --no-audit --prefer-offline', { cwd: PACKAGES, stdio: 'pipe' })
    writeFileSync(stamp, lock)
  }
  rmSync(join(MODULES, 'zerive'), { force: true })
  symlinkSync(REPOSITORY, join(MODULES, 'zerive'), 'junction')
  mkdirSync(PROJECT, { recursive: true })
}

/** Compiles a module for each name, which exports the call of `derive` as `Root`. */
function build(calls: readonly (readonly [name: string, call: string])[]): void {
  for (const [name, call] of calls)
    writeFileSync(
      documentFile(`${name}.ts`),
      `import { derive } from 'zerive'\nexport const Root = ${call}\n`,
    )
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    strict: true,
    skipLibCheck: true,
    types: [],
    rootDir: '.',
    outDir: 'dist',
  }
  const files = calls.map(([name]) => `${name}.ts`)
  writeFileSync(documentFile('tsconfig.json'), JSON.stringify({ compilerOptions, files }))
  runNode(PROJECT, ZERIVE_BUILD)
}

/** With `reuse`, a document that an earlier run prepared is left as it is. */
export function prepareDocuments(all: readonly DocumentName[], reuse: boolean): void {
  const names = all.filter((name) => !reuse || !existsSync(documentFile(`${name}.json`)))
  if (names.length === 0) return
  install()
  build(names.map((name) => [name, `derive<${SOURCES[name].type}>()`]))
  for (const name of names) writeFileSync(documentFile(`${name}.json`), SOURCES[name].json())
}

/** The module that `derive` gives for a document's type with these options. */
export function generatedCode(name: DocumentName, options: string): string {
  install()
  build([['sized', `derive<${SOURCES[name].type}>(${options})`]])
  return readFileSync(documentFile('dist/sized.js'), 'utf8')
}
