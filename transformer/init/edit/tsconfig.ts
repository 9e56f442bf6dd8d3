import { join, normalize } from 'node:path'
import ts from 'typescript'
import { normalizePath, readConfig } from '../../hosts/compile/tsconfig.js'
import { type Command, optionOf } from './commands.js'
import { addToSection, memberOf, openJson } from './json.js'
import type { Outcome } from './outcome.js'
import type { Workspace } from './workspace.js'

export const TSCONFIG = 'tsconfig.json'
const TRANSFORMER = 'zerive/transformer'
const PLUGIN = `{ "transform": "${TRANSFORMER}" }`

const TOOL_CONFIG = /\.config\.[cm]?ts$/

export const buildsReferences = ({ args }: Command): boolean => /^(-b|--build)$/.test(args[0] ?? '')

/** The tsconfigs that a call of `tsc` or `tspc` names. */
export function tsconfigsOf(command: Command): string[] {
  const projects = buildsReferences(command)
    ? command.args.filter((arg) => !/^(-|true$|false$)/.test(arg))
    : [optionOf(command, '-p', '--project') ?? '.']
  if (projects.length === 0) return [TSCONFIG]
  return projects.map((project) => (project.endsWith('.json') ? normalize(project) : join(project, TSCONFIG)))
}

export function configOf(workspace: Workspace, name: string): ts.ParsedCommandLine {
  return readConfig(normalizePath(workspace.path(name))).parsed
}

/** A tsconfig and all that it references, without those that write no JavaScript. */
export function emittingProjects(workspace: Workspace, name: string): string[] {
  const reached = new Set([normalizePath(workspace.path(name))])
  const emitting: string[] = []
  for (const path of reached) {
    const { options, fileNames, projectReferences = [] } = configOf(workspace, path)
    for (const reference of projectReferences) reached.add(ts.resolveProjectReferencePath(reference))
    const onlyReferences = projectReferences.length > 0 && fileNames.length === 0
    // Older templates of Vite check `vite.config.ts` in a composite project, which has to emit.
    const onlyConfigs =
      options.composite && fileNames.length > 0 && fileNames.every((file) => TOOL_CONFIG.test(file))
    if (!options.noEmit && !options.emitDeclarationOnly && !onlyReferences && !onlyConfigs)
      emitting.push(path)
  }
  return emitting.map((path) => workspace.nameOf(path))
}

/** The entries of `compilerOptions.plugins`, inherited ones too. */
function pluginsOf(workspace: Workspace, name: string): { readonly transform?: string }[] {
  const { plugins } = configOf(workspace, name).options
  return Array.isArray(plugins) ? (plugins as { transform?: string }[]) : []
}

export function hasOtherTransformers(workspace: Workspace, name: string): boolean {
  return pluginsOf(workspace, name).some(({ transform }) => transform && transform !== TRANSFORMER)
}

export function addTransformer(workspace: Workspace, file: string): Outcome {
  const lines = [`"plugins": [${PLUGIN}]`]
  const ask = (reason: string): Outcome => ({
    kind: 'manual',
    file,
    message: `${reason}. Add to compilerOptions`,
    lines,
  })
  if (!workspace.has(file)) return ask('it does not exist')
  const json = openJson(workspace, file)
  const plugins = pluginsOf(workspace, file)
  if (plugins.some(({ transform }) => transform === TRANSFORMER)) {
    return { kind: 'ready', file, message: `uses ${TRANSFORMER}` }
  }

  const own = memberOf(memberOf(json.root, 'compilerOptions'), 'plugins')
  if (own) {
    if (!ts.isArrayLiteralExpression(own)) return ask('its `plugins` is not a list')
    json.editor.prepend(own, PLUGIN)
  } else {
    // A list here replaces the inherited one, whose paths may be relative to another folder.
    if (plugins.length > 0) return ask('it inherits `plugins`, which a list here has to repeat')
    if (!addToSection(json, 'compilerOptions', lines.join()))
      return ask('its `compilerOptions` is not an object')
  }
  workspace.write(file, json.editor.toString())
  return { kind: 'changed', file, message: 'added the transformer for ts-patch', lines }
}

/** An incremental build does not count a new plugin as a change, and would keep the old output. */
export function deleteBuildInfo(workspace: Workspace, tsconfigs: readonly string[]): Outcome[] {
  const paths = tsconfigs.flatMap(
    (name) => ts.getTsBuildInfoEmitOutputFilePath(configOf(workspace, name).options) ?? [],
  )
  return [...new Set(paths)]
    .filter((path) => workspace.has(path))
    .map((path): Outcome => {
      const file = workspace.nameOf(path)
      workspace.remove(file)
      return { kind: 'changed', file, message: 'deleted, so that the next build compiles every file' }
    })
}

export function createTsconfig(workspace: Workspace): Outcome {
  const inSrc = ts.sys.directoryExists(workspace.path('src'))
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    strict: true,
    skipLibCheck: true,
    sourceMap: true,
    outDir: 'dist',
    rootDir: inSrc ? 'src' : '.',
  }
  const config = { compilerOptions, ...(inSrc && { include: ['src'] }) }
  workspace.write(TSCONFIG, `${JSON.stringify(config, null, 2)}\n`)
  return { kind: 'created', file: TSCONFIG, message: `compiles ${inSrc ? 'src' : 'this folder'} to dist` }
}
