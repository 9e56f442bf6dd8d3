import { posix } from 'node:path'
import ts from 'typescript'
import { analyze, createContext, layoutsOf } from '../frontend/index.js'
import { Project } from '../hosts/compile/project.js'
import { readConfig } from '../hosts/compile/tsconfig.js'
import type { Entry } from './write.js'

/** The roots of a project and of those that it references. With diagnostics, the list is not to be trusted. */
export function collect(configPath: string): { entries: Entry[]; diagnostics: ts.Diagnostic[] } {
  const entries: Entry[] = []
  const diagnostics: ts.Diagnostic[] = []
  const configs = new Set([configPath])
  const seen = new Set<string>()
  for (const path of configs) {
    const { parsed, diagnostics: faults } = readConfig(path)
    diagnostics.push(...faults)
    for (const reference of parsed.projectReferences ?? [])
      configs.add(ts.resolveProjectReferencePath(reference))
    if (parsed.fileNames.length === 0) continue

    const program = new Project(parsed).load()
    const cx = createContext(ts, program)
    for (const source of program.getSourceFiles()) {
      const isOwn = !source.isDeclarationFile && !program.isSourceFileFromExternalLibrary(source)
      if (!isOwn || seen.has(source.fileName)) continue
      seen.add(source.fileName)
      const analysis = analyze(cx, source)
      diagnostics.push(...program.getSyntacticDiagnostics(source), ...analysis.diagnostics)
      const file = posix.relative(posix.dirname(configPath), source.fileName)
      entries.push(...layoutsOf(cx, analysis).map((layout) => ({ ...layout, file })))
    }
  }
  return { entries, diagnostics: [...ts.sortAndDeduplicateDiagnostics(diagnostics)] }
}
