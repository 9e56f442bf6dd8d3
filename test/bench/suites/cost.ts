// What Zerive costs a project: build time, and bytes in the bundle.
import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync, transformSync } from 'esbuild'
import { runNode } from '../harness/commands.js'
import { generatedCode } from '../harness/documents.js'
import { createProject, modelFiles, REPOSITORY } from '../harness/project.js'
import type { Row } from '../report/row.js'
import { attempt } from './attempt.js'
import type { Context } from './suite.js'

const ZERIVE = [join(REPOSITORY, 'dist/esm/packages/cli/main.js'), 'build']
const TSC = [join(REPOSITORY, 'node_modules/typescript/bin/tsc')]
const ROUNDS = 3

function time(root: string, command: readonly string[]): number {
  const start = performance.now()
  execFileSync(process.execPath, command, { cwd: root, stdio: 'inherit' })
  return (performance.now() - start) / 1000
}

function buildRows(): Row[] {
  const [small, large] = [createProject(modelFiles(200)), createProject(modelFiles(2000))]
  const rounds = Array.from({ length: ROUNDS }, () => [
    time(small, TSC),
    time(small, ZERIVE),
    time(large, ZERIVE),
  ])
  for (const root of [small, large]) rmSync(root, { recursive: true })
  const [tsc, ours, tenfold] = [0, 1, 2].map(
    (i) => rounds.map((round) => round[i]!).sort((a, b) => a - b)[ROUNDS >> 1]!,
  ) as [number, number, number]
  const detail = (a: number, b: number): string => `${a.toFixed(2)} s, ${b.toFixed(2)} s`
  return [
    {
      operation: '`zerive build`, 200 classes',
      against: 'TypeScript 6 `tsc`',
      ratio: ours / tsc,
      target: 1.5,
      detail: detail(ours, tsc),
    },
    {
      operation: '`zerive build`, 2,000 classes',
      against: '200 classes',
      ratio: tenfold / ours,
      target: 12,
      detail: detail(tenfold, ours),
    },
  ]
}

function sizeRow(operation: string, size: number, target: number): Row {
  return { operation, against: '1 KB', ratio: size / 1024, target, detail: `${size} bytes` }
}

function gzippedBundle(source: string): number {
  const root = createProject({ 'main.ts': source })
  try {
    runNode(root, ZERIVE)
    const { outputFiles } = buildSync({
      entryPoints: [join(root, 'dist/main.js')],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    })
    return gzipSync(outputFiles[0]!.contents, { level: 9 }).length
  } finally {
    rmSync(root, { recursive: true })
  }
}

/** What a program with that part alone does with the README's class. */
const USES = {
  view: 'export const reading = (bytes: Uint8Array) => access(Station, bytes).readings.at(1)',
  write: 'export const bytes = toBytes(Station, new Station())',
}

function sizeRows(context: Context): Row[] {
  const example = /```ts\n(.*?)```/s.exec(readFileSync(join(REPOSITORY, 'README.md'), 'utf8'))![1]!
  const declaration = example.slice(0, example.indexOf('const bytes'))
  const row = (title: string, target: number, size: () => number): Row[] =>
    attempt(context, title, () => [sizeRow(title, size(), target)])
  return [
    ...row("the README's example, minified and gzipped", 11, () => gzippedBundle(example)),
    ...Object.entries(USES).flatMap(([part, use]) =>
      row(`its class with \`only: ['${part}']\`, minified and gzipped`, 6, () =>
        gzippedBundle(declaration.replace('@Archive', `@Archive({ only: ['${part}'] })`) + use),
      ),
    ),
    ...row("generated code of mdast `Root` with `only: ['read']`, minified", 45, () => {
      const code = generatedCode('mdast', "{ only: ['read'] }")
      return Buffer.byteLength(transformSync(code, { minify: true, format: 'esm' }).code)
    }),
  ]
}

export function measureCost(context: Context): Promise<Row[]> {
  return Promise.resolve([...(context.quick ? [] : buildRows()), ...sizeRows(context)])
}
