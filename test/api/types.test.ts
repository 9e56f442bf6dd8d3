import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url))

test('stock TypeScript accepts and refuses uses of Archived, ArchivedMut, Input and Type as designed', () => {
  const files = ['fixtures/typing.ts', 'fixtures/typing-containers.ts', 'ordinary-views.test.ts'].map(pathOf)
  const options: ts.CompilerOptions = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts'],
    types: ['node'],
    paths: { zerive: [pathOf('../../packages/core/index.ts')] },
  }
  const host = ts.createCompilerHost(options)
  const program = ts.createProgram(files, options, host)
  for (const file of files) {
    const source = program.getSourceFile(file)
    expect(source?.text).toContain('@ts-expect-error')
    const diagnostics = [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ]
    expect(ts.formatDiagnostics(diagnostics, host)).toBe('')
  }
})
