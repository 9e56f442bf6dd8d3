import { spawn } from 'node:child_process'
import { constants } from 'node:os'
import { relative } from 'node:path'
import ts from 'typescript'
import { isCopy, sourceOf } from '../../transformer/hosts/ahead/copy.js'
import { isScript } from '../../transformer/hosts/ahead/imports.js'
import { differencesFrom, lease, removeCopies, repair } from '../../transformer/hosts/ahead/output.js'
import { type Plan, Planner } from '../../transformer/hosts/ahead/plan.js'
import { watchPlan } from '../../transformer/hosts/ahead/watch.js'
import { formatDiagnostic, isError } from '../../transformer/hosts/compile/diagnostics.js'
import { InitError } from '../../transformer/init/edit/outcome.js'
import { Workspace } from '../../transformer/init/edit/workspace.js'
import { ANGULAR, listReplacements } from '../../transformer/init/tools/angular.js'
import { fail } from './fail.js'
import { configOrFail } from './failure.js'

export interface GenerateFlags {
  readonly project?: string
  readonly watch?: boolean
  readonly check?: boolean
}

interface Pass {
  /** Absent if a file could not be read or written. */
  readonly plan?: Plan
  readonly ok: boolean
}

/** Runs `zerive generate` and gives its exit code. `command` is what followed `--`. */
export async function runGenerate(
  entries: string[],
  command: string[],
  flags: GenerateFlags,
): Promise<number> {
  if (flags.check && (flags.watch || command.length > 0))
    return fail('--check takes neither --watch nor a command.')
  for (const entry of entries) {
    if (isCopy(entry)) return fail(`${entry} is a generated file. Name ${sourceOf(entry)}.`)
    if (!isScript(entry) || !ts.sys.fileExists(entry))
      return fail(`cannot read ${entry}. Name a source file.`)
  }
  const project = entries.length > 0 && flags.project === undefined ? undefined : configOrFail(flags.project)
  if (typeof project === 'number') return project
  const planner = new Planner({
    entries,
    project,
    tsconfig: flags.project === undefined ? undefined : project,
  })
  const pass = createPass(planner, entries.length === 0, flags.check ?? false)

  if (command.length > 0) return runAround(command, pass)
  const { plan, ok } = pass()
  if (!flags.watch || !plan) return ok ? 0 : 1
  console.log('Watching for file changes.')
  watchPlan(plan, () => pass().plan)
  return 0
}

function createPass(planner: Planner, isProject: boolean, check: boolean): () => Pass {
  let reported = ''
  let isFirst = true

  function pass(errors: string[]): Pass {
    const plan = planner.plan()
    errors.push(...plan.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)))
    const differences = differencesFrom(plan, '.')
    const workspace = new Workspace('.')
    const changesList =
      isProject && workspace.has(ANGULAR) && listReplacements(workspace, [...plan.copies.keys()])
    const faults = differences
      .filter(({ kind }) => check || kind === 'foreign')
      .map(
        ({ path, kind }) =>
          `${relative('.', path)} ${kind === 'foreign' ? 'was not written by Zerive. Rename it' : `is ${kind}`}`,
      )
    if (check && changesList) faults.push(`the fileReplacements of ${ANGULAR} are out of date`)
    errors.push(...faults.map((fault) => `error: ${fault}.`))
    if (check && faults.length > 0) errors.push('\nRun `zerive generate` without --check.')

    if (!check) {
      repair(plan, differences)
      workspace.save()
      for (const { path, kind } of differences)
        if (kind !== 'foreign')
          console.log(`${kind === 'left over' ? 'Removed' : 'Wrote'} ${relative('.', path)}`)
      if (changesList)
        console.log(`Changed the fileReplacements of ${ANGULAR}.${isFirst ? '' : ' Restart `ng` for that.'}`)
    }
    return { plan, ok: faults.length === 0 && !plan.diagnostics.some(isError) }
  }

  return () => {
    const errors: string[] = []
    try {
      return pass(errors)
    } catch (error) {
      if (!(error instanceof InitError) && !(error instanceof Error && 'syscall' in error)) throw error
      errors.push(`error: ${error.message}`)
      return { ok: false }
    } finally {
      // Our own writes set off another pass, which has nothing new to say.
      if (errors.length > 0 && errors.join('\n') !== reported) console.error(errors.join('\n'))
      reported = errors.join('\n')
      isFirst = false
    }
  }
}

/** The copies exist only while the command runs. A build that starts without us misses them, and takes no stale ones. */
async function runAround([program, ...args]: string[], pass: () => Pass): Promise<number> {
  const release = lease('.')
  let last = pass()
  try {
    if (!last.ok) return 1
    const stop = watchPlan(last.plan!, () => {
      const next = pass()
      if (next.plan) last = next
      return next.plan
    })
    const status = await run(program!, args)
    stop()
    return status === 0 && !last.ok ? 1 : status
  } finally {
    if (release()) removeCopies(last.plan?.copies.keys() ?? [])
  }
}

function run(program: string, args: readonly string[]): Promise<number> {
  // There, the programs of packages are batch files, which only a shell starts.
  const child =
    process.platform === 'win32'
      ? spawn([program, ...args].map((word) => (/[\s&|<>^()]/.test(word) ? `"${word}"` : word)).join(' '), {
          stdio: 'inherit',
          shell: true,
        })
      : spawn(program, args, { stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal))
  return new Promise((resolve) => {
    child.on('error', (error) => resolve(fail(`cannot run ${program}: ${error.message}`)))
    child.on('exit', (status, signal) => resolve(status ?? 128 + constants.signals[signal!]))
  })
}
