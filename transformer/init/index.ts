import { dirname } from 'node:path'
import ts from 'typescript'
import { nearestConfigPath, normalizePath } from '../hosts/compile/tsconfig.js'
import { setUpAngular } from './tools/angular.js'
import { setUpBun } from './tools/bun.js'
import { denoConfigOf, setUpDeno, setUpDenoTasks } from './tools/deno.js'
import { setUpWrangler } from './tools/wrangler.js'
import { setUpBundlers } from './tools/bundlers.js'
import type { Command } from './edit/commands.js'
import { setUpCompilers } from './tools/compilers.js'
import { setUpJest } from './tools/jest.js'
import { setUpNest } from './tools/nest.js'
import { MANIFEST, Manifest, scriptLine } from './edit/manifest.js'
import { InitError, type Outcome } from './edit/outcome.js'
import { reportAnyOtherTool, reportPackages, reportToolsWithoutSetUp, withoutPlugin } from './tools/others.js'
import { REGISTER, setUpRunners } from './tools/runners.js'
import { createTsconfig, emittingProjects, TSCONFIG } from './edit/tsconfig.js'
import { Workspace } from './edit/workspace.js'

export { InitError, type Outcome } from './edit/outcome.js'

/** Sets Zerive up in every tool of the project in `root`. A second run changes nothing. */
export function init(root: string, { dryRun = false } = {}): Outcome[] {
  const workspace = new Workspace(root)
  const created: Outcome[] = []
  // A new package.json would change how Deno finds packages.
  if (!workspace.has(MANIFEST) && denoConfigOf(workspace)) {
    const outcomes = setUpDenoTasks(workspace)
    if (!dryRun) workspace.save()
    return outcomes
  }
  if (!workspace.has(MANIFEST)) {
    const above = ts.findConfigFile(normalizePath(root), (path) => workspace.has(path), MANIFEST)
    if (above) {
      throw new InitError(
        `no ${MANIFEST} here. Run this in ${dirname(above)}, or start a project here with \`npm init\`.`,
      )
    }
    workspace.write(MANIFEST, '{\n  "private": true,\n  "type": "module"\n}\n')
    created.push({ kind: 'created', file: MANIFEST, message: 'for ES modules' })
  }

  const manifest = new Manifest(workspace)
  const replacements = new Map<Command, string>()
  const outcomes = [
    ...setUpBundlers(workspace, manifest),
    ...setUpNest(workspace, manifest),
    ...setUpJest(workspace, manifest),
    ...setUpCompilers(workspace, manifest, replacements),
    ...setUpRunners(manifest, replacements),
    ...setUpBun(workspace, manifest),
    ...setUpDeno(workspace, manifest, replacements),
    ...setUpWrangler(workspace, manifest, replacements),
    ...setUpAngular(workspace, manifest, replacements),
    ...updateScripts(manifest, replacements),
    ...reportToolsWithoutSetUp(workspace, manifest),
  ]
  if (outcomes.length === 0) outcomes.push(...reportPackages(workspace, manifest))
  const bare = outcomes.length === 0
  if (bare) outcomes.push(reportAnyOtherTool(workspace, manifest) ?? addBuildScript(workspace, manifest))
  // Only for `zerive build`. Bundlers do without one, and a new one would change how they compile.
  const needsTsconfig = bare
    ? outcomes[0]?.kind === 'changed'
    : [...replacements.values()].includes('zerive build') && !nearestConfigPath(root)
  if (needsTsconfig && !workspace.has(TSCONFIG)) created.push(createTsconfig(workspace))

  if (!dryRun) workspace.save()
  return [...created, ...outcomes]
}

function updateScripts(manifest: Manifest, replacements: ReadonlyMap<Command, string>): Outcome[] {
  const scripts = new Set(manifest.commands.map(({ script }) => script))
  return [...scripts].flatMap((script): Outcome[] => {
    const line = manifest.replaceCommands(script, replacements)
    if (line) return [{ kind: 'changed', file: MANIFEST, message: `the script "${script}"`, lines: [line] }]
    const ready = manifest.commands.some((command) => command.script === script && usesZerive(command))
    return ready ? [{ kind: 'ready', file: MANIFEST, message: `the script "${script}" uses Zerive` }] : []
  })
}

function usesZerive({ program, args }: Command): boolean {
  return program === 'zerive'
    ? ['build', 'generate'].includes(args[0] ?? '')
    : args.some((arg) => arg.endsWith(REGISTER))
}

/** For a project in which no tool was found. */
function addBuildScript(workspace: Workspace, manifest: Manifest): Outcome {
  const builder = manifest.commands.find(({ script }) => script === 'build')
  if (builder) return withoutPlugin(manifest, 'the script "build" runs no tool that Zerive knows')
  const emitting = emittingProjects(workspace, TSCONFIG)
  if (emitting.length === 0) {
    return withoutPlugin(
      manifest,
      `${TSCONFIG} emits no JavaScript, so another tool must compile this project`,
    )
  }
  const build = emitting.some((name) => name !== TSCONFIG) ? 'zerive build -b' : 'zerive build'
  const lines = [scriptLine('build', build)]
  return manifest.addScript('build', build)
    ? { kind: 'changed', file: MANIFEST, message: 'added a script', lines }
    : { kind: 'manual', file: MANIFEST, message: 'found no place for this script', lines }
}
