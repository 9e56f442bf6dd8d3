import { installedCompiler } from '../../hosts/compile/installed.js'
import type { Command } from '../edit/commands.js'
import { MANIFEST, type Manifest } from '../edit/manifest.js'
import type { Outcome } from '../edit/outcome.js'
import {
  addTransformer,
  buildsReferences,
  deleteBuildInfo,
  emittingProjects,
  hasOtherTransformers,
  TSCONFIG,
  tsconfigsOf,
} from '../edit/tsconfig.js'
import type { Workspace } from '../edit/workspace.js'

const WRITES_NO_JAVASCRIPT = /^(--noEmit|--emitDeclarationOnly|--init|--clean|--dry|--showConfig|--version)$/i

/** Gives ts-patch the transformer, and notes in `replacements` each `tsc` that can become `zerive build`. */
export function setUpCompilers(
  workspace: Workspace,
  manifest: Manifest,
  replacements: Map<Command, string>,
): Outcome[] {
  const patchesTsc = manifest.callsOf('ts-patch').some(({ args }) => args[0] === 'install')
  const patched = new Set<string>()
  const outcomes: Outcome[] = []
  const calls = manifest.callsOf('tsc', 'tspc', 'tsgo')
  if (calls.length === 0 && manifest.dependsOn('ts-patch')) patched.add(TSCONFIG)

  for (const command of calls) {
    const { program, args, script } = command
    if (args.some((arg, index) => WRITES_NO_JAVASCRIPT.test(arg) && args[index + 1] !== 'false')) continue
    // After -b, it stands for --verbose.
    if (args[0] === '-v') continue
    const named = tsconfigsOf(command)
    const projects = [...new Set(named.flatMap((name) => emittingProjects(workspace, name)))].filter(
      (name) => buildsReferences(command) || named.includes(name),
    )
    if (projects.length === 0) continue

    // `zerive build` would leave other transformers out.
    if (program === 'tspc' || patchesTsc || projects.some((name) => hasOtherTransformers(workspace, name))) {
      for (const name of projects) patched.add(name)
      continue
    }
    const installed = installedCompiler(workspace.path(MANIFEST))
    const isTooOld = program === 'tsc' && installed !== undefined && installed.major < 5
    const replacement = isTooOld
      ? undefined
      : buildsReferences(command)
        ? asSolutionBuild(command)
        : asBuild(command)
    if (replacement) {
      replacements.set(command, replacement)
      continue
    }
    const reason = isTooOld
      ? `runs TypeScript ${installed.version}. Upgrade to version 5 or later, and run in its place`
      : `passes options to ${program}. Move them to the tsconfig, and run in its place`
    const lines = [`zerive build ${buildsReferences(command) ? '-b' : '-p'} ${named.join(' ')}`]
    outcomes.push({ kind: 'manual', file: MANIFEST, message: `the script "${script}" ${reason}`, lines })
  }
  const added = [...patched].map((name) => addTransformer(workspace, name))
  const changed = added.filter(({ kind }) => kind === 'changed').map(({ file }) => file)
  return [...added, ...deleteBuildInfo(workspace, changed), ...outcomes]
}

/** Undefined if the call has an option that `zerive build` lacks. */
function asBuild({ args, spelled }: Command): string | undefined {
  const words = ['zerive build']
  for (const [index, arg] of args.entries()) {
    const isProject = !arg.startsWith('-') && /^(-p|--project)$/.test(args[index - 1] ?? '')
    if (isProject) words.push(`-p ${spelled[index]}`)
    else if (arg === '-w' || arg === '--watch') words.push('--watch')
    else if (!/^(-p|--project|--pretty|--preserveWatchOutput)$/.test(arg)) return undefined
  }
  return words.join(' ')
}

/** The same for `tsc -b`. */
function asSolutionBuild({ args, spelled }: Command): string | undefined {
  const words = ['zerive build -b']
  for (const [index, arg] of args.entries()) {
    if (index === 0 || /^(--pretty|--preserveWatchOutput)$/.test(arg)) continue
    if (/^(true|false)$/.test(arg)) return undefined
    if (arg === '-w') words.push('--watch')
    else if (arg === '-v') words.push('--verbose')
    else if (/^([^-]|(--watch|--verbose|--force|-f)$)/.test(arg)) words.push(spelled[index] ?? arg)
    else return undefined
  }
  return words.join(' ')
}
