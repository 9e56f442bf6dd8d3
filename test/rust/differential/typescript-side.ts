import { join } from 'node:path'
import { compileFunction } from 'node:vm'
import { transformSync } from 'esbuild'
import ts from 'typescript'
import * as zerive from '../../../packages/core/index.js'
import * as runtime from '../../../packages/core/runtime.js'
import { programOf } from '../../../transformer/frontend/fixtures/program.js'
import { createContext } from '../../../transformer/frontend/index.js'
import { applyToText } from '../../../transformer/hosts/rewrite/apply-text.js'
import { formatDiagnostic } from '../../../transformer/hosts/compile/diagnostics.js'
import { createRewriter } from '../../../transformer/hosts/rewrite/rewriter.js'
import { emitRust } from '../../../transformer/rust/index.js'
import type { Case } from './generate.js'
import { folder, writeIfChanged } from './folder.js'

export interface Loaded {
  readonly Root: zerive.Type<unknown>
  readonly values: readonly unknown[]
}

export interface Compiled extends Case {
  /** What `zerive rust` prints. */
  readonly rust: string
  load(): Loaded
}

function evaluate(typescript: string): Loaded {
  const { code } = transformSync(typescript, { loader: 'ts', format: 'cjs', target: 'es2022' })
  const module = { exports: {} }
  const require = (specifier: string): unknown => (specifier === 'zerive' ? zerive : runtime)
  compileFunction(code, ['module', 'require'])(module, require)
  return module.exports as Loaded
}

/** All cases are files of one program, since a compiler takes longer to start than to read them. */
export function compile(cases: readonly Case[]): Compiled[] {
  const paths = cases.map(({ seed, source }) => writeIfChanged(join(folder, `seed_${seed}.ts`), source))
  const program = programOf(paths, ['lib.webworker.d.ts'])
  const cx = createContext(ts, program)
  const rewriter = createRewriter(ts, program)
  const errors: string[] = []
  const compiled = cases.map((each, i) => {
    const file = program.getSourceFile(paths[i]!)!
    const { text = '', diagnostics } = emitRust(cx, [file])
    errors.push(...diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)))
    return { ...each, rust: text, load: () => evaluate(applyToText(file, rewriter(file)!).code) }
  })
  if (errors.length > 0) throw new Error(errors.join('\n'))
  return compiled
}
