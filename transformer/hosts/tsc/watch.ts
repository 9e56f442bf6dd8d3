import ts from 'typescript'
import { isNativeOption, readConfig, readConfigText } from '../compile/tsconfig.js'
import { type BuildResult, checkAndEmit } from './build.js'

/** Does what `tsc --watch` does, with our transformer, for as long as the process lasts. */
export function watch(configPath: string, onBuilt: (result: BuildResult) => void): void {
  let configs: readonly string[] = []
  const system: ts.System = {
    ...ts.sys,
    readFile(path, encoding) {
      if (path === configPath) configs = readConfig(configPath).sources
      return configs.includes(path) ? readConfigText(path) : ts.sys.readFile(path, encoding)
    },
  }
  const createProgram: ts.CreateProgram<ts.EmitAndSemanticDiagnosticsBuilderProgram> = (
    rootNames,
    options,
    host,
    oldProgram,
    faults,
    references,
  ) => {
    const real = faults?.filter((fault) => !isNativeOption(fault))
    return ts.createEmitAndSemanticDiagnosticsBuilderProgram(
      rootNames,
      options,
      host,
      oldProgram,
      real,
      references,
    )
  }
  const host = ts.createWatchCompilerHost(
    configPath,
    undefined,
    system,
    createProgram,
    (fatal) => onBuilt({ diagnostics: [fatal], exitCode: ts.ExitStatus.DiagnosticsPresent_OutputsSkipped }),
    // The compiler's status lines would not count our errors.
    () => undefined,
  )
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors
  host.afterProgramCreate = (compilation) => onBuilt(checkAndEmit(compilation))
  ts.createWatchProgram(host)
}
