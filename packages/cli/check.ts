import { relative } from 'node:path'
import {
  checkLock,
  collect,
  lockPathOf,
  type CheckResult,
  type Finding,
} from '../../transformer/lock/index.js'
import { fail } from './fail.js'
import { configOrFail, failWith } from './failure.js'

const VERDICTS = {
  safe: 'stored data is still read correctly',
  conditional: 'stored data is still read correctly only on the conditions below',
  breaking: 'stored data is no longer read correctly',
}

function linesOf({ old, now, changes, verdict, fingerprintChanged, keptAs }: Finding): string[] {
  const { name, file } = (now ?? old)!
  if (!old) return [`${name} (${file}) is new: no stored data is affected`]
  if (!now) return [`${name} (${file}) was removed: data stored as it can no longer be read`]
  const lines = [`${name} (${file}): ${VERDICTS[verdict]}`]
  for (const { path, text, condition } of changes) {
    lines.push(`  ${path}: ${text}${condition && verdict === 'conditional' ? `. Safe if ${condition}` : ''}`)
  }
  if (keptAs) lines.push(`  ${keptAs.name} (${keptAs.file}) has the old layout, and reads the stored data.`)
  else if (fingerprintChanged && verdict !== 'breaking')
    lines.push('  Its fingerprint changed, so evolve refuses data that it stored as this version.')
  return lines
}

function report(result: CheckResult, lock: string, update: boolean): number {
  const types = `${result.roots} ${result.roots === 1 ? 'type' : 'types'}`
  const findings = result.lock === 'read' ? result.findings : []
  for (const finding of findings) console.log(`${linesOf(finding).join('\n')}\n`)
  if (result.lock === 'newer')
    return fail(`${lock} is from a newer Zerive: ${result.reason}. Upgrade Zerive.`)
  if (update) {
    if (result.lock === 'damaged')
      console.log(`${lock} was damaged, so nothing was compared: ${result.reason}.`)
    console.log(result.written ? `Wrote ${lock} with ${types}.` : `${lock} is up to date with ${types}.`)
    return 0
  }
  if (result.lock === 'missing')
    return fail(`${lock} does not exist. Run \`zerive check --update\`, and commit it.`)
  if (result.lock === 'damaged') {
    return fail(
      `${lock} is damaged: ${result.reason}. Restore it from version control, or write it anew with \`zerive check --update\`.`,
    )
  }
  if (findings.length === 0) {
    console.log(`${lock} is up to date with ${types}.`)
    return 0
  }
  const differ = findings.length === 1 ? '1 type differs' : `${findings.length} types differ`
  console.log(`${differ} from ${lock}. To accept that, run \`zerive check --update\`.`)
  return 1
}

/** Runs `zerive check` and gives its exit code. */
export function runCheck(project: string | undefined, update: boolean): number {
  const configPath = configOrFail(project)
  if (typeof configPath === 'number') return configPath
  const { entries, diagnostics } = collect(configPath)
  if (diagnostics.length > 0) return failWith(diagnostics)
  // A missing dependency looks like this too, and must not empty the lock file.
  if (entries.length === 0) {
    return fail(
      `${relative('.', configPath)} has no decorated class and no derive call. Is zerive installed, and is this the right project?`,
    )
  }
  const path = lockPathOf(configPath)
  try {
    return report(checkLock(path, entries, update), relative('.', path), update)
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error
    return fail(`cannot write ${relative('.', path)}: ${error.message}`)
  }
}
