import type ts from 'typescript'
import { graphOf } from '../frontend/model/graph.js'
import { analyze, type Context, type Root } from '../frontend/index.js'
import { diagnosticOf } from '../frontend/model/problems.js'
import { Module, type Entry } from './module.js'
import { pascalCase } from './names.js'
import { printModule } from './print.js'
import { isDeclared } from './standard.js'

export interface RustOutput {
  /** One Rust module. There is none if there are diagnostics, or if the files have no type to print. */
  readonly text?: string
  readonly diagnostics: readonly ts.Diagnostic[]
}

/** A class with formulas has their bytes, so it is they that are printed. */
function entriesOfClass({ node, name, main, others }: Root<ts.ClassLikeDeclaration>): Entry[] {
  const site = { node: node.name ?? node, label: name }
  return [...(main ? [main] : []), ...others].map(({ type, formula = type }) => ({
    type: formula,
    name: isDeclared(formula) ? undefined : name,
    site,
  }))
}

/** The variable that keeps the result of a call gives the type its name. */
function entryOfCall({ ts }: Context, { node, name, main }: Root<ts.CallExpression>): Entry {
  const { parent } = node
  const isKept =
    ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)
  const { type } = main!
  const fallback = isDeclared(type) ? undefined : name.replaceAll('[]', ' list')
  return {
    type,
    name: isKept && ts.isIdentifier(parent.name) ? parent.name.text : fallback,
    site: { node, label: `derive<${name}>()` },
  }
}

/** Rust types with the same bytes as the classes and `derive` calls of `files`, and all that those hold. */
export function emitRust(cx: Context, files: readonly ts.SourceFile[]): RustOutput {
  const analyses = files.map((file) => analyze(cx, file))
  const refused = (diagnostics: readonly ts.Diagnostic[]): RustOutput => ({
    diagnostics: cx.ts.sortAndDeduplicateDiagnostics(diagnostics),
  })
  const diagnostics = analyses.flatMap((analysis) => analysis.diagnostics)
  const classes = analyses.flatMap((analysis) => analysis.classes)
  const calls = analyses.flatMap((analysis) => analysis.calls)
  const entries = [...classes.flatMap(entriesOfClass), ...calls.map((call) => entryOfCall(cx, call))]
  if (diagnostics.length > 0 || entries.length === 0) return refused(diagnostics)

  const module = new Module(entries, graphOf(cx))
  if (module.faults.length > 0)
    return refused(module.faults.map(([site, problem]) => diagnosticOf(cx, site, problem)))
  const remarks = classes
    .filter((root) => entriesOfClass(root).length === 0)
    .map(
      ({ name }) =>
        `${pascalCase(name)} is generic. It is printed once for each list of arguments that it is used with.`,
    )
  return { text: printModule(module, remarks), diagnostics: [] }
}
