import ts from 'typescript'
import { createAstApplier } from '../rewrite/apply-ast.js'
import type { FileRewrite } from './project.js'
import { dropUnusedImports } from './unused-imports.js'

/** Node's two formats, or ES modules whatever the package's `type`. */
export type ModuleFormat = 'module' | 'commonjs' | 'bundler'

export interface CompiledText {
  readonly code: string
  /** A source map, as JSON. */
  readonly map: string
  readonly syntaxErrors: readonly ts.Diagnostic[]
  /** The names of the values that the module exports. */
  exportedNames(): string[]
}

const IN_MEMORY: ts.CompilerOptions = {
  noEmit: false,
  noEmitOnError: false,
  noCheck: true,
  emitDeclarationOnly: false,
  emitBOM: false,
  declaration: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  outDir: undefined,
  outFile: undefined,
  sourceMap: true,
  inlineSourceMap: false,
  sourceRoot: undefined,
  mapRoot: undefined,
  // Imports must go on naming the sources, since no other files exist.
  rewriteRelativeImportExtensions: false,
  // Another tool may compile the files that use an enum, one at a time.
  preserveConstEnums: true,
}

/** A project's options, changed so that it compiles single files that can run at once. */
export function optionsFor(format: ModuleFormat, options: ts.CompilerOptions): ts.CompilerOptions {
  const adapted = { ...options, ...IN_MEMORY }
  // Later targets leave in syntax that Node 20 and some bundlers cannot parse, such as decorators.
  if (options.target === undefined || options.target > ts.ScriptTarget.ES2022) {
    adapted.target = ts.ScriptTarget.ES2022
    if (!options.noLib) adapted.lib ??= [ts.getDefaultLibFileName(options)]
  }
  const { module = ts.ModuleKind.ESNext } = options
  const followsNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext
  if (followsNode && format !== 'bundler') return adapted
  if (followsNode) adapted.customConditions = ['node', ...(options.customConditions ?? [])]
  adapted.module = format === 'commonjs' ? ts.ModuleKind.CommonJS : ts.ModuleKind.Preserve
  adapted.moduleResolution = ts.ModuleResolutionKind.Bundler
  return adapted
}

/** Emits through the whole program, so that `const enum` and re-exported types work as they do in `tsc`. */
export function compileFile({ program, file, rewrite }: FileRewrite): CompiledText {
  let code: string | undefined
  let map = '{}'
  const keep: ts.WriteFileCallback = (name, text) => {
    if (name.endsWith('.map')) map = text
    else code = text.replace(/\/\/# sourceMappingURL=\S*\s*$/, '')
  }
  const transformers = rewrite && {
    before: [createAstApplier(ts, () => rewrite)],
    after: [dropUnusedImports],
  }
  program.emit(file, keep, undefined, false, transformers)
  if (code === undefined) throw new Error(`TypeScript wrote no JavaScript for ${file.fileName}.`)
  return {
    code,
    map: JSON.stringify({ ...JSON.parse(map), sources: [file.fileName], sourcesContent: [file.text] }),
    syntaxErrors: program.getSyntacticDiagnostics(file),
    exportedNames: () => exportedNames(program.getTypeChecker(), file),
  }
}

function exportedNames(checker: ts.TypeChecker, file: ts.SourceFile): string[] {
  const isValue = (symbol: ts.Symbol): boolean => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    return (target.flags & ts.SymbolFlags.Value) !== 0
  }
  const module = checker.getSymbolAtLocation(file)
  return (module ? checker.getExportsOfModule(module) : []).filter(isValue).map(({ name }) => name)
}
