import { buildSync } from 'esbuild'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { createAstApplier } from '../../transformer/hosts/rewrite/apply-ast.js'
import { applyToText } from '../../transformer/hosts/rewrite/apply-text.js'
import type { ClassRewrite, Rewrite } from '../../transformer/hosts/rewrite/rewrite.js'
import { SourceCache } from '../../transformer/hosts/compile/source-cache.js'
import { Sandbox } from './sandbox.js'

const FILES = {
  'runtime.cjs': `exports.define = (owner, text, thunks = []) => { owner.defined = [text, ...thunks.map((f) => f())] }
let made = 0
exports.make = () => ++made`,
  'marks.ts': `export const Mark = (..._: unknown[]): any => { throw new Error('not erased') }
export const make = <T>(): number => { throw new Error('not replaced') }`,
  'wrapper.ts': `export const wrapper = 'wrapped'`,
  'main.ts': `#!/usr/bin/env node
'use client'
import { Mark, make } from './marks.js'
import { wrapper } from './wrapper.js'

const seen: unknown[] = []
function Other(target: any, _context?: unknown) { seen.push(target.name) }

@Mark export class Plain {
  static early = (Plain as any).defined[0]
  first = 1
  @Mark(
    // a comment before the expression
    wrapper,
    [make<string>() ?? 0],
  ) ['second'] = 2
}
@Other @Mark() class Shared {}
export default @Mark class {}
namespace Inner { @Mark export class Nested {} }
function local() {
  @Mark
  class Local {}
  return Local
}
export const classes: any[] = [Plain, Shared, Inner.Nested, local()]
export const rest = [Plain.early, { ...new Plain() }, seen, make<number>()]`,
  'print.ts': `import anonymous, { classes, rest } from './main.js'
console.log(JSON.stringify([[...classes, anonymous].map((owner: any) => owner.defined), rest]))`,
}

const EXPECTED = JSON.stringify([
  [['text', 'wrapped', [1]], ['text'], ['text'], ['text'], ['text']],
  ['text', { first: 1, second: 2 }, ['Shared'], 2],
])

/** Stands in for the front end, so that every part of a `Rewrite` is exercised. */
function rewriteMarks(file: ts.SourceFile): Rewrite {
  const erased: ts.Decorator[] = []
  const calls: { node: ts.CallExpression; text: string }[] = []
  const classes: ClassRewrite[] = []
  const visit = (node: ts.Node) => {
    const before = erased.length
    ts.forEachChild(node, visit)
    if (ts.isDecorator(node) && node.getText().startsWith('@Mark')) erased.push(node)
    if (ts.isCallExpression(node) && node.typeArguments) calls.push({ node, text: 'runtime.make()' })
    if (ts.isClassLike(node) && erased.length > before) {
      const captured = erased
        .slice(before)
        .flatMap(({ expression }) => (ts.isCallExpression(expression) ? [...expression.arguments] : []))
      classes.push({ node, callee: 'runtime.define', text: '(\n  prelude\n)', captured })
    }
  }
  visit(file)
  const imports = [{ name: 'runtime', specifier: './runtime.cjs' }]
  return {
    diagnostics: [],
    imports,
    prelude: "const prelude = 'text'",
    erased,
    kept: [],
    classes,
    calls,
    dependencies: [],
  }
}

const library = new SourceCache()

function compile(sandbox: Sandbox, options: ts.CompilerOptions) {
  const host = ts.createCompilerHost(options, true)
  const getSourceFile: typeof host.getSourceFile = (name, version) =>
    name.endsWith('.d.ts') ? library.get(name, version) : host.getSourceFile(name, version)
  const program = ts.createProgram(
    [sandbox.path('print.ts')],
    { ...options, lib: ['lib.es5.d.ts'], types: [] },
    { ...host, getSourceFile },
  )
  const applier = createAstApplier(ts, (file) =>
    file.fileName.endsWith('main.ts') ? rewriteMarks(file) : undefined,
  )
  program.emit(undefined, undefined, undefined, false, { before: [applier] })
}

function rewriteText(text: string) {
  const file = ts.createSourceFile('main.ts', text, ts.ScriptTarget.Latest, true)
  return applyToText(file, rewriteMarks(file)).code
}

const DECORATORS = {
  standard: {},
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
}

describe.each(['standard', 'legacy'] as const)('with %s decorators', (kind) => {
  test.each([
    ['ES2015', 'commonjs', false],
    ['ES2015', 'module', true],
    ['ES2022', 'commonjs', true],
    ['ES2022', 'module', false],
  ] as const)('the AST applier emits for %s as %s, useDefineForClassFields %s', (target, type, define) => {
    const sandbox = new Sandbox({ ...FILES, 'package.json': { type } })
    compile(sandbox, {
      ...DECORATORS[kind],
      target: ts.ScriptTarget[target],
      module: ts.ModuleKind.NodeNext,
      useDefineForClassFields: define,
    })
    expect(sandbox.run('print.js')).toBe(EXPECTED)
    expect(sandbox.read('main.js')).toMatch(/^#!\/usr\/bin\/env node\n("use strict";\n)?'use client';\n/)
    expect(sandbox.read('main.js')).not.toMatch(/Plain = __decorate|__metadata\("design:type"/)
  })

  test.each(['es2015', 'es2022'])('the text applier gives code that esbuild lowers to %s', (target) => {
    const sandbox = new Sandbox({ ...FILES, 'main.ts': rewriteText(FILES['main.ts']) })
    buildSync({
      entryPoints: [sandbox.path('print.ts')],
      outfile: sandbox.path('out.js'),
      tsconfigRaw: { compilerOptions: { experimentalDecorators: kind === 'legacy' } },
      bundle: true,
      target,
    })
    expect(sandbox.run('out.js')).toBe(EXPECTED)
  })
})

test('both appliers let a class expression refer to itself', () => {
  const main = `import { Mark } from './marks.js'
function create() {
  return @Mark
  class {}
}
console.log((create() as any).defined[0])`
  const sandbox = new Sandbox({ ...FILES, 'main.ts': main, 'text.ts': rewriteText(main) })
  compile(sandbox, { target: ts.ScriptTarget.ES2015, module: ts.ModuleKind.NodeNext })
  buildSync({ entryPoints: [sandbox.path('text.ts')], outfile: sandbox.path('text.js'), bundle: true })
  expect([sandbox.run('main.js'), sandbox.run('text.js')]).toEqual(['text', 'text'])
})

test('static `this` and `super` survive the lowering of a class whose decorator was erased', () => {
  const main = `import { Mark } from './marks.js'
class Base { static size = 1 }
@Mark class Derived extends Base {
  static double = super.size * 2
  static { console.log(this.name, this.double) }
}`
  const sandbox = new Sandbox({ ...FILES, 'main.ts': main })
  compile(sandbox, { target: ts.ScriptTarget.ES2020, module: ts.ModuleKind.NodeNext })
  expect(sandbox.run('main.js')).toBe('Derived 2')
})

test('the text applier adds its imports after the shebang, the directives and the leading imports', () => {
  const added = `import * as runtime from "./runtime.cjs";\nconst prelude = 'text';`
  expect(rewriteText(`#!/bin/node\n'use client'\nimport 'a'\nrun()`)).toBe(
    `#!/bin/node\n'use client'\nimport 'a'\n${added}\nrun()`,
  )
  expect(rewriteText(`#!/bin/node\nrun()`)).toBe(`#!/bin/node\n${added}\nrun()`)
})
