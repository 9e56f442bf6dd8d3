import ts from 'typescript'
import { parseConfig } from '../compile/tsconfig.js'
import { checkAndEmit, chooseCompiler } from './build.js'
import { configTextFor, programFactory, skipComments } from './compiler.js'
import { TypeReader } from './reader.js'
import { type BuildResult, precede } from './result.js'

/** Does what `tsc --watch` does, with our transformer, for as long as the process lasts. */
export function watch(configPath: string, onBuilt: (result: BuildResult) => void): void {
  const choice = chooseCompiler(configPath)
  const { compiler } = choice
  let { overruled } = choice
  let configs: readonly string[] = []
  const system: ts.System = {
    ...compiler.sys,
    readFile(path, encoding) {
      if (path === configPath) configs = parseConfig(configPath, compiler).sources
      return configs.includes(path) ? configTextFor(compiler, path) : compiler.sys.readFile(path, encoding)
    },
  }
  const host = compiler.createWatchCompilerHost(
    configPath,
    undefined,
    system,
    programFactory(compiler),
    (fatal) =>
      onBuilt({ diagnostics: [fatal], notes: [], exitCode: ts.ExitStatus.DiagnosticsPresent_OutputsSkipped }),
    // The compiler's status lines would not count our errors.
    () => undefined,
  )
  skipComments(compiler, host)
  const reader = new TypeReader(compiler, configPath)
  host.afterProgramCreate = (compilation) => {
    onBuilt(precede(overruled, checkAndEmit(compiler, configPath, compilation, reader)))
    overruled = undefined
  }
  compiler.createWatchProgram(host)
}
