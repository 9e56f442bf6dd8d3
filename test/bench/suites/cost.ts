// What Zerive costs a project: build time, and bytes in the bundle.
import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import type { Row } from '../report/row.js'
import { createProject, modelFiles, REPOSITORY } from '../harness/project.js'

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

function bundleRow(): Row {
  const example = /```ts\n(.*?)```/s.exec(readFileSync(join(REPOSITORY, 'README.md'), 'utf8'))![1]!
  const root = createProject({ 'main.ts': example })
  time(root, ZERIVE)
  const { outputFiles } = buildSync({
    entryPoints: [join(root, 'dist/main.js')],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  rmSync(root, { recursive: true })
  const size = gzipSync(outputFiles[0]!.contents, { level: 9 }).length
  return {
    operation: "the README's example, minified and gzipped",
    against: '1 KB',
    ratio: size / 1024,
    target: 6,
    detail: `${size} bytes`,
  }
}

export function measureCost(): Promise<Row[]> {
  return Promise.resolve([...buildRows(), bundleRow()])
}
