import { init, InitError, type Outcome } from '../../transformer/init/index.js'

type Labels = Record<Outcome['kind'], string>

const DONE: Labels = {
  created: 'Created',
  changed: 'Changed',
  ready: 'Already set up in',
  manual: 'Please edit',
}
const PLANNED: Labels = { ...DONE, created: 'Would create', changed: 'Would change' }

/** Runs `zerive init` and gives its exit code. */
export function runInit(root: string, dryRun: boolean): number {
  try {
    const outcomes = init(root, { dryRun })
    for (const { kind, file, message, lines = [] } of outcomes) {
      console.log(`${(dryRun ? PLANNED : DONE)[kind]} ${file}: ${message}${lines.length > 0 ? ':' : '.'}`)
      for (const line of lines) console.log(`    ${line}`)
    }
    if (!outcomes.some(({ kind }) => kind === 'manual')) return 0
    console.log('\nSet-up is not finished. Whole configs are in node_modules/zerive/docs/setup.md.')
    return 1
  } catch (error) {
    if (!(error instanceof InitError)) throw error
    console.error(`error: ${error.message}`)
    return 1
  }
}
