// The log in a browser, where there is no `Buffer` and no native add-on.
import { bundlePage, findChromium, launchChromium, startPage } from '../harness/chromium-runner.js'
import { measure } from '../harness/measure.js'
import type { Job } from '../harness/runner.js'
import { operations } from '../operations.js'
import { compare, type Comparison } from '../report/comparison.js'
import { summarize } from '../report/results.js'
import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

const datasets = ['log'] as const

const COMPARISONS: readonly Comparison[] = [
  { title: '`toBytes` in Chromium', ours: 'encode', datasets },
  { title: '`fromBytes` in Chromium', ours: 'decode', datasets },
  { title: '`accessUnchecked` and one field in Chromium', ours: 'field', peer: 'flatbuffers', datasets },
  { title: 'scan in Chromium', ours: 'scan', peer: 'flatbuffers', datasets },
  {
    title: 'scan with `cursor` in Chromium',
    ours: 'scan-cursor',
    theirs: 'scan',
    peer: 'flatbuffers',
    datasets,
  },
  {
    title: '`access` and one field in Chromium',
    ours: 'checked-field',
    theirs: 'decode',
    against: 'full decode',
    datasets,
  },
]

function jobsOf(context: Context): Job[] {
  // `decode-equals` needs Node's `util`, and avsc its `Buffer`.
  const wanted = context.operations.filter(
    (name) => name !== 'decode-equals' && operations[name].datasets.includes('log'),
  )
  if (wanted.length === 0 || !context.datasets.includes('log')) return []
  return context.contenders
    .filter((name) => name !== 'avsc' && name !== 'rkyv')
    .map((contender) => ({ contender, dataset: 'log', operations: wanted }))
}

export async function measureChromium(context: Context): Promise<Row[]> {
  const jobs = jobsOf(context)
  if (jobs.length === 0) return []
  const path = findChromium()
  if (path === undefined) {
    context.notice('Chromium is left out, because it is not on the PATH and CHROMIUM does not name it.')
    return []
  }
  const script = bundlePage()
  const browser = await launchChromium(path)
  try {
    const measurements = await measure(jobs, context.rounds, (job) => startPage(browser, script, job))
    const result = summarize('log', `Chromium ${browser.version()}`, measurements)
    context.record(result)
    return compare(COMPARISONS, [result])
  } finally {
    await browser.close()
  }
}
