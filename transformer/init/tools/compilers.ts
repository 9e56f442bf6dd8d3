import type { Command } from '../edit/commands.js'
import { MANIFEST, type Manifest } from '../edit/manifest.js'
import type { Outcome } from '../edit/outcome.js'
import {
  addTransformer,
  configOf,
  emittingProjects,
  hasOtherTransformers,
  TSCONFIG,
  tsconfigOf,
} from '../edit/tsconfig.js'
import type { Workspace } from '../edit/workspace.js'

const WRITES_NO_JAVASCRIPT = /^(--noEmit|--emitDeclarationOnly|--init|--clean|--showConfig|--version|-v)$/i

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
    const tsconfig = tsconfigOf(command)
    const buildsReferences = args.includes('-b') || args.includes('--build')
    const projects = emittingProjects(workspace, tsconfig).filter(
      (name) => buildsReferences || name === tsconfig,
    )
    if (projects.length === 0) continue

    // `zerive build` would leave other transformers out.
    if (program === 'tspc' || patchesTsc || projects.some((name) => hasOtherTransformers(workspace, name))) {
      for (const name of projects) patched.add(name)
      continue
    }
    const hasReferences = buildsReferences && configOf(workspace, tsconfig).projectReferences?.length
    const replacement = hasReferences ? undefined : asBuild(command)
    if (replacement) {
      replacements.set(command, replacement)
      continue
    }
    const reason = hasReferences
      ? 'builds referenced projects. Build each in its place, those that others need first'
      : `passes options to ${program}. Move them to the tsconfig, and run in its place`
    const lines = projects.map((name) => `zerive build -p ${name}`)
    outcomes.push({ kind: 'manual', file: MANIFEST, message: `the script "${script}" ${reason}`, lines })
  }
  return [...[...patched].map((name) => addTransformer(workspace, name)), ...outcomes]
}

/** Undefined if the call has an option that `zerive build` lacks. */
function asBuild({ args, spelled }: Command): string | undefined {
  const words = ['zerive build']
  for (const [index, arg] of args.entries()) {
    const isProject = !arg.startsWith('-') && /^(-p|--project|-b|--build)$/.test(args[index - 1] ?? '')
    if (isProject) words.push(`-p ${spelled[index]}`)
    else if (arg === '-w' || arg === '--watch') words.push('--watch')
    else if (!/^(-p|--project|-b|--build|--pretty|--preserveWatchOutput)$/.test(arg)) return undefined
  }
  return words.join(' ')
}
