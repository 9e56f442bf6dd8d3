import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { drawChart } from './chart.js'
import { formatBytes, formatRatio } from './numbers.js'
import type { Report } from './report.js'
import type { DatasetResult } from './results.js'
import type { Row } from './row.js'
import { formatHeading, targetTable, type Table } from './text.js'

// The path is relative to the built file, in dist/report.
const PAGE = new URL('../../../../docs/performance.md', import.meta.url)
const README = new URL('../README.md', PAGE)
const CHART = 'performance.svg'

function markdownTable([head, ...rows]: Table): string {
  return [head!, head!.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

function sizeTable(all: readonly DatasetResult[]): Table {
  const results = all.filter(({ runtime, sizes }) => runtime === 'Node' && sizes.length > 1)
  const contenders = new Set(results.flatMap(({ sizes }) => sizes.map(({ contender }) => contender)))
  const cell = ({ sizes }: DatasetResult, name: string): string => {
    const size = sizes.find(({ contender }) => contender === name)
    return size ? formatBytes(size.bytes) : ''
  }
  return [
    ['Library', ...results.map(({ dataset }) => dataset)],
    ...Array.from(contenders, (name) => [name, ...results.map((result) => cell(result, name))]),
  ]
}

function replaceSection(page: string, name: string, blocks: readonly string[]): string {
  const [open, close] = [`<!-- ${name}:start -->`, `<!-- ${name}:end -->`]
  const [from, to] = [page.indexOf(open), page.indexOf(close)]
  if (from < 0 || to < from) throw new Error(`A page lacks ${open} and ${close}`)
  return [page.slice(0, from + open.length), ...blocks, page.slice(to)].join('\n\n')
}

const HEADLINE_DATASETS = {
  log: 'Log records',
  unicode: 'Non-ASCII log',
  save: 'Game save',
  mesh: 'Mesh',
  small: 'Small message',
}

function headlineTable(rows: readonly Row[]): Table {
  const line = (title: string, ...operations: string[]): string[] => [
    title,
    ...Object.keys(HEADLINE_DATASETS).map((dataset) => {
      const found = operations
        .map((name) => rows.find(({ operation }) => operation === `${name}, ${dataset}`))
        .find(Boolean)
      return found ? formatRatio(found.ratio) : ''
    }),
  ]
  return [
    ['', ...Object.values(HEADLINE_DATASETS)],
    line('Encode', '`toBytes` with `pooled`', '`toBytes`'),
    line('Validate and decode', '`fromBytes`'),
    line('Read one field, unchecked', '`accessUnchecked` and one field'),
  ]
}

async function writePage(url: URL, page: string): Promise<void> {
  const filepath = fileURLToPath(url)
  writeFileSync(url, await format(page, { ...(await resolveConfig(filepath)), filepath }))
}

/** Replaces the figures of docs/performance.md and the README with those of one run, and leaves their prose. */
export async function writeDocs({
  command,
  environment,
  rounds,
  results,
  notices,
  rows,
}: Report): Promise<void> {
  let page = replaceSection(readFileSync(PAGE, 'utf8'), 'results', [
    `Measured with \`${command}\` on ${formatHeading(environment, rounds)}`,
    ...notices,
    `![Encoding and decoding times of each library. Shorter is faster.](${CHART})`,
    markdownTable(targetTable(rows)),
  ])
  page = replaceSection(page, 'sizes', [markdownTable(sizeTable(results))])
  await writePage(PAGE, page)
  await writePage(
    README,
    replaceSection(readFileSync(README, 'utf8'), 'headline', [markdownTable(headlineTable(rows))]),
  )
  writeFileSync(new URL(CHART, PAGE), drawChart(results))
}
