import { relative } from 'node:path'
import type ts from 'typescript'
import { isError } from '../compile/diagnostics.js'
import type { Config } from '../compile/tsconfig.js'

const DECLARATION = /\.d\.([^/]+\.)?[cm]?ts$/

type Project = Pick<ts.ParsedCommandLine, 'options' | 'projectReferences'> & {
  readonly fileNames: readonly string[]
}

/** Why a project yields no JavaScript, whatever its sources say. Undefined if it yields some. */
function reasonForNoOutput(configPath: string, project: Project): string | undefined {
  const { options, fileNames, projectReferences = [] } = project
  const name = relative('.', configPath)
  if (fileNames.length === 0 && projectReferences.length > 0) {
    return `${name} has references, but no files of its own. \`zerive build -b\` builds the references.`
  }
  if (fileNames.length === 0) return `the "files" and "include" of ${name} match no file.`
  const option = (['noEmit', 'emitDeclarationOnly'] as const).find((key) => options[key])
  if (option) {
    return `${name} sets "${option}". If another tool writes the JavaScript, \`zerive init\` adds Zerive to that.`
  }
  return fileNames.every((file) => DECLARATION.test(file)) ? `${name} has only declaration files.` : undefined
}

const noOutput = (reason: string): string => `No JavaScript was written: ${reason}`

/** Says that the build of one project wrote no JavaScript, and why, if that is so. */
export function notesOnProject(
  configPath: string,
  project: Project,
  diagnostics: readonly ts.Diagnostic[],
): string[] {
  const isHeldBack = project.options.noEmitOnError && diagnostics.some(isError)
  const reason =
    reasonForNoOutput(configPath, project) ?? (isHeldBack && 'there are errors, and "noEmitOnError" is set.')
  return reason ? [noOutput(reason)] : []
}

/** The same for `-b`, where it is usual that some projects only check types or list others. */
export function notesOnSolution(configs: ReadonlyMap<string, Config>): string[] {
  const projects = [...configs].filter(
    ([, { parsed }]) => parsed.fileNames.length > 0 || !parsed.projectReferences?.length,
  )
  const reasons = projects.flatMap(([path, { parsed }]) => reasonForNoOutput(path, parsed) ?? [])
  return reasons.length === projects.length ? reasons.map(noOutput) : []
}
