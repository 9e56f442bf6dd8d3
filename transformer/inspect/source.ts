import ts from 'typescript'
import { fingerprintOf, type Type } from '../../packages/schema/index.js'
import { analyze, createContext, layoutNamed, layoutsOf } from '../frontend/index.js'
import { ProjectService } from '../hosts/compile/service.js'
import { normalizePath } from '../hosts/compile/tsconfig.js'

/** The types of a source file, which is compiled and never run. */
export interface Source {
  /** A layout, its build errors, or a sentence that says why there is none. */
  layoutNamed(name: string): Type | ts.Diagnostic[] | string
  /** The file's classes and `derive` constants that have a fingerprint. */
  namesOf(fingerprint: string): string[]
}

export function openSource(path: string, tsconfig: string | undefined): Source {
  const { program, diagnostics } = new ProjectService({ tsconfig }).load(path)
  const file = program.getSourceFile(normalizePath(path))
  if (!file) return { layoutNamed: () => 'it is not a TypeScript source file.', namesOf: () => [] }
  const cx = createContext(ts, program)
  const faults = [...diagnostics, ...program.getSyntacticDiagnostics(file)]
  return {
    layoutNamed: (name) => (faults.length > 0 ? faults : layoutNamed(cx, file, name)),
    namesOf: (fingerprint) =>
      layoutsOf(cx, analyze(cx, file))
        .filter(({ type }) => fingerprintOf(type) === fingerprint)
        .map(({ name }) => name),
  }
}
