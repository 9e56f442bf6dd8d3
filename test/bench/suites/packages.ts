// Types from npm: the cases of test/packages, and examples/browser-data.
import { execSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { transformSync } from 'esbuild'
import { runNode, timeInTurns, TSC, ZERIVE_BUILD } from '../harness/commands.js'
import { createProject, REPOSITORY } from '../harness/project.js'
import { formatBytes, formatTiming } from '../report/numbers.js'
import { summaryOf } from '../report/results.js'
import type { Row } from '../report/row.js'
import { attempt } from './attempt.js'
import type { Context } from './suite.js'

const PACKAGES = join(REPOSITORY, 'test/packages')
const JSON_QUERY = fileURLToPath(new URL('../harness/json-query.js', import.meta.url))
const MAX_BUILD_ROUNDS = 3

/** By the name of the case. */
const ROOTS = {
  geojson: 'GeoJSON `FeatureCollection`',
  estree: 'ESTree `Program`',
  mdast: 'mdast `Root`',
  hast: 'hast `Root`',
  'package-json': '`PackageJson`',
  'tsconfig-json': '`TsConfigJson`',
  'json-value': '`JsonValue`',
  'webhook-push': 'GitHub `PushEvent`',
  'webhook-pull-request': 'GitHub `PullRequestEvent`',
  'webhook-issues': 'GitHub `IssuesEvent`',
  'compat-data': 'MDN `CompatData`',
  'mime-db': '`MimeDatabase`',
  discord: 'Discord `APIMessage`',
  zod: 'a Zod schema',
}

/** A project in which the cases' packages are installed. Each measurement has a folder inside it. */
function install(): string {
  const root = createProject({})
  for (const name of ['package.json', 'package-lock.json', 'case.ts', 'webhooks.ts'])
    cpSync(join(PACKAGES, name), join(root, name))
  execSync('npm ci --no-audit --prefer-offline', { cwd: root, stdio: 'pipe' })
  symlinkSync(REPOSITORY, join(root, 'node_modules/zerive'), 'junction')
  symlinkSync(
    join(REPOSITORY, 'node_modules/@types/node'),
    join(root, 'node_modules/@types/node'),
    'junction',
  )
  return root
}

function timeRow(operation: string, against: string, ours: number[], theirs: number[]): Row {
  const [a, b] = [summaryOf(ours), summaryOf(theirs)]
  return { operation, against, ratio: a.median / b.median, detail: `${formatTiming(a)}, ${formatTiming(b)}` }
}

function startRows(root: string, rounds: number): Row[] {
  const project = join(root, 'browser-data')
  for (const name of ['tsconfig.json', 'compat.ts', 'main.ts'])
    cpSync(join(REPOSITORY, 'examples/browser-data', name), join(project, name))
  runNode(project, ZERIVE_BUILD)

  const json = join(root, 'node_modules/@mdn/browser-compat-data/data.json')
  const commands = [['dist/main.js'], ['dist/main.js', '--unchecked'], [JSON_QUERY, json]]
  // This first run also writes the archive.
  const answers = new Set(commands.map((command) => runNode(project, command)))
  if (answers.size > 1) throw new Error(`The answers differ:\n${[...answers].join('\n')}`)

  const [checked, unchecked, parsed] = timeInTurns(project, commands, rounds)
  const [archive, text] = [statSync(join(project, 'dist/compat.rkyv')).size, statSync(json).size]
  return [
    timeRow('browser data, process start to answer, `access`', '`JSON.parse`', checked!, parsed!),
    timeRow('browser data, process start to answer, `accessUnchecked`', '`JSON.parse`', unchecked!, parsed!),
    {
      operation: 'browser data, size of the archive',
      against: 'JSON',
      ratio: archive / text,
      detail: `${formatBytes(archive)}, ${formatBytes(text)}`,
    },
  ]
}

function buildRows(root: string, name: string, title: string, rounds: number): Row[] {
  const project = join(root, name)
  const compilerOptions = { rootDir: '..', outDir: 'dist' }
  cpSync(join(PACKAGES, `cases/${name}.ts`), join(project, 'main.ts'))
  writeFileSync(
    join(project, 'tsconfig.json'),
    JSON.stringify({ extends: '../tsconfig.json', compilerOptions, files: ['main.ts'] }),
  )

  const output = (build: readonly string[]): string => {
    runNode(project, build)
    return readFileSync(join(project, `dist/${name}/main.js`), 'utf8')
  }
  const [derived, plain] = [output(ZERIVE_BUILD), output(TSC)]
  const gzipped = (code: string): number =>
    gzipSync(transformSync(code, { minify: true, format: 'esm' }).code, { level: 9 }).length
  const size = gzipped(derived) - gzipped(plain)

  const [ours, tsc] = timeInTurns(project, [ZERIVE_BUILD, TSC], Math.min(rounds, MAX_BUILD_ROUNDS))
  return [
    { ...timeRow(`\`zerive build\`, ${title}`, 'TypeScript 6 `tsc`', ours!, tsc!), target: 3 },
    {
      operation: `generated code, minified and gzipped, ${title}`,
      against: '1 KB',
      ratio: size / 1024,
      detail: `${formatBytes(size)}; ${formatBytes(derived.length - plain.length)} as written`,
    },
  ]
}

export function measurePackages(context: Context): Promise<Row[]> {
  const { rounds } = context
  const root = install()
  const rows = [
    ...attempt(context, 'the browser data', () => startRows(root, rounds)),
    ...Object.entries(ROOTS).flatMap(([name, title]) =>
      attempt(context, title, () => buildRows(root, name, title, rounds)),
    ),
  ]
  rmSync(root, { recursive: true })
  return Promise.resolve(rows)
}
