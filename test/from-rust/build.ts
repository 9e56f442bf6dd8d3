// Type-checks, transforms and runs what `zerive from-rust` prints.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { compileFunction } from 'node:vm'
import { transformSync } from 'esbuild'
import ts from 'typescript'
import * as zerive from '../../packages/core/index.js'
import * as runtime from '../../packages/core/runtime.js'
import { programOf } from '../../transformer/frontend/fixtures/program.js'
import { formatDiagnostic } from '../../transformer/hosts/compile/diagnostics.js'
import { applyToText } from '../../transformer/hosts/rewrite/apply-text.js'
import { createRewriter } from '../../transformer/hosts/rewrite/rewriter.js'

export type Types = Readonly<Record<string, zerive.Type<unknown>>>

function evaluate(typescript: string): Types {
  const { code } = transformSync(typescript, { loader: 'ts', format: 'cjs', target: 'es2022' })
  const module = { exports: {} }
  const require = (specifier: string): unknown => (specifier === 'zerive' ? zerive : runtime)
  compileFunction(code, ['module', 'require'])(module, require)
  return module.exports
}

/** All sources are files of one program, since a compiler takes longer to start than to read them. */
export function build(sources: readonly string[]): (() => Types)[] {
  const folder = mkdtempSync(join(tmpdir(), 'zerive-from-rust-'))
  try {
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
    const paths = sources.map((_, index) => join(folder, `${index}.ts`))
    paths.forEach((path, index) => writeFileSync(path, sources[index]!))
    const program = programOf(paths)
    const rewriter = createRewriter(ts, program)
    return paths.map((path) => () => {
      const file = program.getSourceFile(path)!
      const rewrite = rewriter(file)!
      const errors = [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
        ...rewrite.diagnostics,
      ]
      if (errors.length > 0)
        throw new Error(`${errors.map((each) => formatDiagnostic(each)).join('\n')}\n${file.text}`)
      return evaluate(applyToText(file, rewrite).code)
    })
  } finally {
    rmSync(folder, { recursive: true })
  }
}

export const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex')
