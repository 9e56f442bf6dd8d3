import { datasets } from '../datasets/index.js'
import type { Environment } from './environment.js'
import type { DatasetResult, Timing } from './results.js'

const threeDigits = new Intl.NumberFormat('en', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 })
const twoDigits = new Intl.NumberFormat('en', { minimumSignificantDigits: 2, maximumSignificantDigits: 2 })

export function formatHeading({ node, platform, cpu, cores, peers }: Environment, rounds: number): string {
  const versions = Object.entries(peers).map(([name, version]) => `${name} ${version}`)
  return [
    `Node ${node}, ${platform}, ${cores} × ${cpu}`,
    versions.join(', '),
    `Median time per call ± half the interquartile range; rounds: ${rounds}.`,
    "A ratio is Zerive's time ÷ the peer's: below 1, Zerive is faster.",
  ].join('\n')
}

export function formatResult({ dataset, sizes, timings }: DatasetResult): string {
  const contenders = sizes.map(({ contender }) => contender)
  const rows = (shown: readonly Timing[], suffix: string, format: (timing: Timing) => string) =>
    [...new Set(shown.map(({ operation }) => operation))].map((operation) => [
      operation + suffix,
      ...contenders.map((contender) => {
        const timing = shown.find((each) => each.operation === operation && each.contender === contender)
        return timing ? format(timing) : ''
      }),
    ])
  const compared = timings.filter(({ ratio }) => ratio !== undefined)
  const table = formatTable([
    ['', ...contenders],
    ['bytes', ...sizes.map(({ bytes }) => bytes.toLocaleString('en'))],
    ...rows(timings, '', ({ median, spread }) => `${formatTime(median)} ±${Math.round(spread * 100)}%`),
    ...rows(compared, ' ratio', ({ ratio }) => formatRatio(ratio!)),
  ])
  return `${dataset}: ${datasets[dataset].description}\n${table}`
}

function formatTime(nanoseconds: number): string {
  if (nanoseconds < 1e3) return `${threeDigits.format(nanoseconds)} ns`
  if (nanoseconds < 1e6) return `${threeDigits.format(nanoseconds / 1e3)} µs`
  return `${threeDigits.format(nanoseconds / 1e6)} ms`
}

function formatRatio(ratio: number): string {
  if (ratio < 0.001) return '<0.001'
  return ratio < 0.1 ? twoDigits.format(ratio) : ratio.toFixed(2)
}

function formatTable(rows: readonly (readonly string[])[]): string {
  const width = (column: number) => Math.max(...rows.map((row) => row[column]!.length))
  const pad = (cell: string, column: number) =>
    column === 0 ? cell.padEnd(width(column)) : cell.padStart(width(column))
  return rows.map((row) => `  ${row.map(pad).join('   ')}`.trimEnd()).join('\n')
}
