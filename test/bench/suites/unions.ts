// Choosing a union's member must be linear in the value, also where each level has a choice to make.
import { rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { runNode, ZERIVE_BUILD } from '../harness/commands.js'
import { createProject } from '../harness/project.js'
import { formatTiming } from '../report/numbers.js'
import { summaryOf } from '../report/results.js'
import type { Row } from '../report/row.js'
import { attempt } from './attempt.js'
import type { Context } from './suite.js'

const WORKER = fileURLToPath(new URL('../harness/union-worker.js', import.meta.url))
/** Nearly all that `maxDepth` allows: the first few dozen levels of any value are cheaper to write. */
const DEPTH = 90
const SCALE = 10

/** Each declares `Chain`, and `nest`, whose value is of the last member at every level. */
const SHAPES = {
  // The first member fails only at the last link. Trying it anew at each level is quadratic.
  'at the bottom': `
    interface Texts { next: Texts | string }
    type Chain = { next: Texts } | { next: Chain | number }
    export const nest = (depth: number): Chain => ({ next: depth > 1 ? nest(depth - 1) : 0 })`,
  // Both members accept the rest of the chain. Trying one after the other is exponential.
  'after their recursive field': `
    type Chain = { next: Chain | null; marks: { of: string }[] } | { next: Chain | null; marks: { of: number }[] }
    export const nest = (depth: number): Chain => ({ next: depth > 1 ? nest(depth - 1) : null, marks: [{ of: 0 }] })`,
  // Both members accept the value, and the first would drop a property of the last link.
  'in what they drop': `
    interface Bare { next: Bare | null }
    type Chain = Bare | { next: Chain | null; note?: string }
    export const nest = (depth: number): Chain => (depth > 1 ? { next: nest(depth - 1) } : { next: null, note: 'end' })`,
}

function shapeRow(title: string, source: string, rounds: number): Row {
  const root = createProject({
    'main.ts': `import { derive } from 'zerive'\n${source}\nexport const Root = derive<Chain>()`,
  })
  try {
    runNode(root, ZERIVE_BUILD)
    const printed = runNode(root, [
      '--expose-gc',
      WORKER,
      'dist/main.js',
      ...[rounds, DEPTH, DEPTH * SCALE].map(String),
    ])
    const [shallow, deep] = (JSON.parse(printed) as number[][]).map((samples) => summaryOf(samples))
    return {
      operation: `\`toBytes\`, unions that differ ${title}, depth ${DEPTH * SCALE}`,
      against: `depth ${DEPTH}`,
      ratio: deep!.median / shallow!.median,
      target: 12,
      detail: `${formatTiming(deep!)}, ${formatTiming(shallow!)}`,
    }
  } finally {
    rmSync(root, { recursive: true })
  }
}

export function measureUnions(context: Context): Promise<Row[]> {
  return Promise.resolve(
    Object.entries(SHAPES).flatMap(([title, source]) =>
      attempt(context, `unions that differ ${title}`, () => [shapeRow(title, source, context.rounds)]),
    ),
  )
}
