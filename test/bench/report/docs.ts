import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { drawChart } from './chart.js'
import { figuresTable, headlineTable } from './figures.js'
import type { Report } from './report.js'
import type { Table } from './text.js'

// The path is relative to the built file, in dist/report.
const PAGE = new URL('../../../../docs/performance.md', import.meta.url)
const README = new URL('../README.md', PAGE)
const CHART = 'performance.svg'

function markdownTable([head, ...rows]: Table): string {
  return [head!, head!.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

function replaceSection(page: string, name: string, blocks: readonly string[]): string {
  const [open, close] = [`<!-- ${name}:start -->`, `<!-- ${name}:end -->`]
  const [from, to] = [page.indexOf(open), page.indexOf(close)]
  if (from < 0 || to < from) throw new Error(`A page lacks ${open} and ${close}`)
  return [page.slice(0, from + open.length), ...blocks, page.slice(to)].join('\n\n')
}

async function writePage(url: URL, page: string): Promise<void> {
  const filepath = fileURLToPath(url)
  writeFileSync(url, await format(page, { ...(await resolveConfig(filepath)), filepath }))
}

/** Replaces the figures of docs/performance.md and the README with those of one run, and leaves their prose. */
export async function writeDocs({ environment, rounds, results }: Report): Promise<void> {
  const { node, platform, cores, cpu, peers } = environment
  // sirv is the peer of the pack suite, which the page does not show.
  const versions = Object.entries(peers)
    .filter(([name]) => name !== 'sirv')
    .map((peer) => peer.join(' '))
  const page = replaceSection(readFileSync(PAGE, 'utf8'), 'results', [
    markdownTable(figuresTable(results)),
    `![Encoding and decoding times of each library. Shorter is faster.](${CHART})`,
    `Measured with \`npm run bench -- --write-docs\` on Node ${node} with the ${results[0]!.heap} heap, ${platform}, ${cores} × ${cpu}; rounds: ${rounds}.\nPeers: ${versions.join(', ')}.`,
  ])
  await writePage(PAGE, page)
  await writePage(
    README,
    replaceSection(readFileSync(README, 'utf8'), 'headline', [markdownTable(headlineTable(results))]),
  )
  writeFileSync(new URL(CHART, PAGE), drawChart(results))
}
