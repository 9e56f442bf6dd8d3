import { DiskState } from '../compile/disk-state.js'
import type { Plan } from './plan.js'

const INTERVAL = 150

function stateOf({ copies, sources, dependencies, folders }: Plan): DiskState {
  const disk = new DiskState()
  for (const path of [...copies.keys(), ...sources, ...dependencies]) disk.noteFile(path)
  for (const folder of folders) disk.noteFolder(folder)
  return disk
}

const pathsOf = ({ copies, sources, dependencies }: Plan): string =>
  [...copies.keys(), ...sources, ...dependencies].join('\0')

/**
 * Calls `run` whenever what the last plan rests on has changed, until the result is called. It polls, which also
 * serves editors that replace a file, and mounted folders.
 */
export function watchPlan(first: Plan, run: () => Plan | undefined): () => void {
  let plan = first
  // The state is taken before a run reads the files. So a run that found new ones is followed by another.
  let disk: DiskState | undefined
  const timer = setInterval(() => {
    if (disk && !disk.isOutdated()) return
    disk = stateOf(plan)
    const next = run() ?? plan
    if (pathsOf(next) !== pathsOf(plan)) disk = undefined
    plan = next
  }, INTERVAL)
  return () => clearInterval(timer)
}
