// The tables of the docs, which have ratios and no targets.
import type { ContenderName } from '../contenders/index.js'
import { AVERAGED } from '../datasets/documents.js'
import type { DatasetName } from '../datasets/index.js'
import type { OperationName } from '../operations.js'
import { fastest, geometricMean, isPeer } from './comparison.js'
import { formatBytes, formatRatio } from './numbers.js'
import type { DatasetResult } from './results.js'
import type { Table } from './text.js'

export const TITLES = {
  log: 'Log, as classes',
  interfaces: 'Log, as interfaces',
  unicode: 'Non-ASCII log',
  save: 'Game save',
  mesh: 'Mesh',
  small: 'Small message',
  records: '10,000 records of 3 keys',
  record: 'Record of 100,000 keys',
  map: 'Map of 100,000 keys',
  mdast: 'Markdown tree (mdast)',
  estree: 'Syntax tree (ESTree)',
  geojson: 'GeoJSON',
  'mime-db': 'mime-db',
  browsers: "MDN's browsers",
  'compat-data': "All of MDN's browser data",
} satisfies Partial<Record<DatasetName, string>>

export type Shown = keyof typeof TITLES

const SHOWN = Object.keys(TITLES) as Shown[]
const HEADLINES: readonly Shown[] = ['log', 'save', 'small', 'mdast']
const MAIN = ['encode', 'decode'] as const
const HEAD = ['Data', 'Encode', 'Validate and decode', 'Open, validated']

/** `msgpackr-bundled` is a set-up of msgpackr. */
export const libraryOf = (name: ContenderName): string => name.replace(/-(bundled|plain)$/, '')

export function resultOf(results: readonly DatasetResult[], name: Shown): DatasetResult {
  return results.find(({ dataset }) => dataset === name)!
}

function ratioOf(
  { timings }: DatasetResult,
  ours: OperationName,
  theirs = ours,
  peer?: ContenderName,
): number {
  return fastest(timings, ours, 'zerive')!.median / fastest(timings, theirs, peer)!.median
}

function cells(result: DatasetResult, namePeers: boolean): string[] {
  const timed = MAIN.map((operation) => {
    const peer = namePeers ? ` (${libraryOf(fastest(result.timings, operation)!.contender)})` : ''
    const pooled =
      operation === 'encode' && fastest(result.timings, 'encode-pooled', 'zerive')
        ? `; ${formatRatio(ratioOf(result, 'encode-pooled', 'encode'))} with \`pooled\``
        : ''
    return formatRatio(ratioOf(result, operation)) + peer + pooled
  })
  return [...timed, formatRatio(ratioOf(result, 'validate', 'decode'))]
}

function sizeCells({ sizes }: DatasetResult): string[] {
  const sizeOf = (name: ContenderName): number => sizes.find(({ contender }) => contender === name)!.bytes
  const smallest = Math.min(...sizes.filter(({ contender }) => isPeer(contender)).map(({ bytes }) => bytes))
  const ours = sizeOf('zerive')
  return [formatBytes(ours), formatRatio(ours / sizeOf('json')), formatRatio(ours / smallest)]
}

export function figuresTable(results: readonly DatasetResult[]): Table {
  const head = [...HEAD, 'One field, unchecked', 'Size', '÷ JSON', '÷ smallest']
  const rows = SHOWN.map((name) => {
    const result = resultOf(results, name)
    const inPlace = fastest(result.timings, 'field', 'flatbuffers')
    const field = inPlace ? formatRatio(ratioOf(result, 'field', 'field', 'flatbuffers')) : ''
    return [TITLES[name], ...cells(result, true), field, ...sizeCells(result)]
  })
  const mean = (ours: OperationName, theirs = ours): string =>
    formatRatio(geometricMean(AVERAGED.map((name) => ratioOf(resultOf(results, name), ours, theirs))))
  const means = [
    `Geometric mean of the ${AVERAGED.length} documents above`,
    mean('encode'),
    mean('decode'),
    mean('validate', 'decode'),
  ]
  const meanRow = head.map((_, column) => means[column] ?? '')
  return [head, ...rows.toSpliced(SHOWN.indexOf(AVERAGED.at(-1)!) + 1, 0, meanRow)]
}

/** A few datasets, and those on which this run's encoding and decoding did worst. */
export function headlineTable(results: readonly DatasetResult[]): Table {
  const worst = MAIN.map((operation) => {
    const ratio = (name: Shown): number => ratioOf(resultOf(results, name), operation)
    return SHOWN.toSorted((a, b) => ratio(b) - ratio(a))[0]!
  })
  const rows = Array.from(new Set([...HEADLINES, ...worst]), (name) => {
    const worstAt = MAIN.filter((_, index) => worst[index] === name).join(' and ')
    return [
      TITLES[name] + (worstAt && `, our worst case to ${worstAt}`),
      ...cells(resultOf(results, name), false),
    ]
  })
  return [HEAD, ...rows]
}
