// How long Vite's development server takes to give a module again after a type that it stores is edited.
import { rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { editedProject, FILES, releasedZerive } from '../editing/project.js'
import type { EditTimes } from '../editing/worker.js'
import { runNode } from '../harness/commands.js'
import { REPOSITORY } from '../harness/project.js'
import type { Row } from '../report/row.js'
import { attempt } from './attempt.js'
import type { Context } from './suite.js'

const WORKER = fileURLToPath(new URL('../editing/worker.js', import.meta.url))
const STORED = [20, FILES]

function timeEdits(zerive: string, stored: number): EditTimes {
  const root = editedProject(zerive, stored)
  try {
    return JSON.parse(runNode(root, [WORKER])) as EditTimes
  } finally {
    rmSync(root, { recursive: true })
  }
}

const median = (times: readonly number[]): number => [...times].sort((a, b) => a - b)[times.length >> 1]!

function rowsOf(released: string, stored: number, rounds: number): Row[] {
  const runs = Array.from({ length: rounds }, () => [
    timeEdits(REPOSITORY, stored),
    timeEdits(released, stored),
  ])
  const row = (title: string, timesOf: (run: EditTimes) => readonly number[]): Row => {
    const [ours, theirs] = [0, 1].map((i) => median(runs.flatMap((run) => timesOf(run[i]!)))) as [
      number,
      number,
    ]
    return {
      operation: `Vite, ${title}, ${stored} types stored of ${FILES} files reached`,
      against: 'Zerive 0.1.0',
      ratio: ours / theirs,
      detail: `${ours.toFixed(0)} ms, ${theirs.toFixed(0)} ms`,
    }
  }
  return [
    row('first transform', ({ first }) => [first]),
    { ...row('an edit', ({ edits }) => edits), target: 0.5 },
  ]
}

export function measureEditing(context: Context): Promise<Row[]> {
  const rows = attempt(context, 'editing in Vite', () => {
    const released = releasedZerive()
    try {
      return STORED.flatMap((stored) => rowsOf(released, stored, context.quick ? 1 : 3))
    } finally {
      rmSync(released, { recursive: true })
    }
  })
  return Promise.resolve(rows)
}
