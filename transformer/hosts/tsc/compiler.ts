import { createRequire } from 'node:module'
import ts from 'typescript'
import { type InstalledCompiler, installedCompiler } from '../compile/installed.js'
import { isNativeOption, readConfigText } from '../compile/tsconfig.js'

export type Compiler = typeof ts

export const isOurs = (compiler: Compiler): boolean => compiler.version === ts.version

/** The project's own compiler, if it has an API that takes transformers. Otherwise ours. */
export function compilerFor(configPath: string): Compiler {
  const installed = installedCompiler(configPath)
  if (!installed || installed.major < 5 || installed.major > 6 || installed.version === ts.version) return ts
  return createRequire(configPath)(installed.folder) as Compiler
}

/** The project's compiler, if it is one that runs only as a command. */
export function nativeCompilerFor(configPath: string): InstalledCompiler | undefined {
  const installed = installedCompiler(configPath)
  return installed && installed.major >= 7 ? installed : undefined
}

/** As in `tsc`, which saves much of the time spent parsing the standard library. TypeScript 5.3 added it. */
export function skipComments(compiler: Compiler, host: Pick<ts.CompilerHost, 'jsDocParsingMode'>): void {
  if (compiler.JSDocParsingMode) host.jsDocParsingMode = compiler.JSDocParsingMode.ParseForTypeErrors
}

/** Our compiler also stands in for TypeScript 7, so it has to get past what only that knows in a tsconfig. */
export function configTextFor(compiler: Compiler, path: string): string | undefined {
  return isOurs(compiler) ? readConfigText(path) : compiler.sys.readFile(path)
}

/** Creates the programs of a watcher or a solution builder, which read each tsconfig by themselves. */
export function programFactory(
  compiler: Compiler,
): ts.CreateProgram<ts.EmitAndSemanticDiagnosticsBuilderProgram> {
  return (rootNames, options, host, oldProgram, faults, references) =>
    compiler.createEmitAndSemanticDiagnosticsBuilderProgram(
      rootNames,
      options,
      host,
      oldProgram,
      isOurs(compiler) ? faults?.filter((fault) => !isNativeOption(fault)) : faults,
      references,
    )
}
