import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url))

test('stock TypeScript accepts and refuses uses of Archived, Input and Type as designed', () => {
  const file = pathOf('fixtures/typing.ts')
  const options: ts.CompilerOptions = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts'],
    types: [],
    paths: { zerive: [pathOf('../../packages/core/index.ts')] },
  }
  const host = ts.createCompilerHost(options)
  const program = ts.createProgram([file], options, host)
  const source = program.getSourceFile(file)
  expect(source?.text).toContain('@ts-expect-error')
  const diagnostics = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
  expect(ts.formatDiagnostics(diagnostics, host)).toBe('')
})
