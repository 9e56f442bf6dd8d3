import { existsSync } from 'node:fs'
import ts from 'typescript'
import { createContext } from '../../transformer/frontend/index.js'
import { ProjectService } from '../../transformer/hosts/compile/service.js'
import { normalizePath } from '../../transformer/hosts/compile/tsconfig.js'
import { emitRust } from '../../transformer/rust/index.js'
import { fail } from './fail.js'
import { configOrFail, failWith } from './failure.js'

/** Runs `zerive rust` and gives its exit code. Standard output gets the module alone, so it can be piped. */
export function runRust(paths: readonly [string, ...string[]], project: string | undefined): number {
  const missing = paths.find((path) => !existsSync(path))
  if (missing !== undefined) return fail(`${missing} does not exist. Name TypeScript source files.`)
  const tsconfig = project === undefined ? undefined : configOrFail(project)
  if (typeof tsconfig === 'number') return tsconfig

  const loaded = new ProjectService({ tsconfig }).load(...paths)
  const files = new Set<ts.SourceFile>()
  for (const path of paths) {
    const file = loaded.program.getSourceFile(normalizePath(path))
    if (!file || !/\.([cm]?ts|tsx)$/.test(path)) return fail(`${path} is not a TypeScript source file.`)
    files.add(file)
  }
  const faults = [...files].flatMap((file) => loaded.program.getSyntacticDiagnostics(file))
  if (loaded.diagnostics.length + faults.length > 0) return failWith([...loaded.diagnostics, ...faults])

  const { text, diagnostics } = emitRust(createContext(ts, loaded.program), [...files])
  if (diagnostics.length > 0) return failWith(diagnostics)
  if (text === undefined) {
    return fail(
      `no decorated class or derive call in ${paths.join(', ')}. A generic class needs a use with arguments.`,
    )
  }
  console.log(text.trimEnd())
  return 0
}
