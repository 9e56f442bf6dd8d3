import { datasets } from '../datasets/index.js'
import type { Environment } from './environment.js'
import { formatRatio, formatTiming } from './numbers.js'
import type { DatasetResult } from './results.js'
import { verdictOf, type Row } from './row.js'

export type Table = readonly (readonly string[])[]

export function formatHeading({ node, platform, cpu, cores, peers }: Environment, rounds: number): string {
  const versions = Object.entries(peers).map(([name, version]) => `${name} ${version}`)
  return [
    `Node ${node}, ${platform}, ${cores} × ${cpu}.`,
    `${versions.join(', ')}.`,
    `Median time per call ± half the interquartile range; rounds: ${rounds}.`,
  ].join('\n')
}

export function formatResult({ dataset, runtime, heap, sizes, timings }: DatasetResult): string {
  const operations = [...new Set(timings.map(({ operation }) => operation))]
  const rows = sizes.map(({ contender, bytes }) => [
    contender,
    bytes.toLocaleString('en'),
    ...operations.map((operation) => {
      const timing = timings.find((each) => each.operation === operation && each.contender === contender)
      return timing ? formatTiming(timing) : ''
    }),
  ])
  const table = formatTable([['', 'bytes', ...operations], ...rows], 1)
  return `${dataset} in ${runtime}, ${heap} heap: ${datasets[dataset].description}\n${table}`
}

function targetTable(rows: readonly Row[]): Table {
  return [
    ['Operation', 'Against', 'Ours ÷ theirs', 'Target', 'Verdict', 'Ours, theirs'],
    ...rows.map((row) => [
      row.operation,
      row.against,
      formatRatio(row.ratio),
      row.target === undefined ? '' : `${row.atLeast ? '≥' : '≤'} ${row.target}`,
      verdictOf(row) ?? '',
      row.detail ?? '',
    ]),
  ]
}

export function formatTargets(rows: readonly Row[]): string {
  const verdicts = rows.flatMap((row) => verdictOf(row) ?? [])
  const met = verdicts.filter((verdict) => verdict === 'met')
  const plain = targetTable(rows).map((row) => row.map((cell) => cell.replaceAll('`', '')))
  return `Targets: ${met.length} of ${verdicts.length} met\n${formatTable(plain, 2)}`
}

/** The columns after the first `textColumns` hold figures, and are aligned to the right. */
function formatTable(rows: Table, textColumns: number): string {
  const width = (column: number) => Math.max(...rows.map((row) => row[column]!.length))
  const pad = (cell: string, column: number) =>
    column < textColumns ? cell.padEnd(width(column)) : cell.padStart(width(column))
  return rows.map((row) => `  ${row.map(pad).join('   ')}`.trimEnd()).join('\n')
}
