import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { drawChart } from './chart.js'
import { formatBytes } from './numbers.js'
import type { Report } from './report.js'
import type { DatasetResult } from './results.js'
import { formatHeading, targetTable, type Table } from './text.js'

// The path is relative to the built file, in dist/report.
const PAGE = new URL('../../../../docs/performance.md', import.meta.url)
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
  if (from < 0 || to < from) throw new Error(`docs/performance.md lacks ${open} and ${close}`)
  return [page.slice(0, from + open.length), ...blocks, page.slice(to)].join('\n\n')
}

/** Replaces the figures of docs/performance.md with those of one run, and leaves its prose. */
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
  const filepath = fileURLToPath(PAGE)
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(filepath)), filepath }))
  writeFileSync(new URL(CHART, PAGE), drawChart(results))
}
