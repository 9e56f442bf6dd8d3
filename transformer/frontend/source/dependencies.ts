// The files that can shape a file's types, which a watcher or a cache has to know of.
import type ts from 'typescript'
import { cached, perProgram, type Context } from '../model/context.js'
import { targetOf } from './modules.js'
import { moduleReferences } from './symbols.js'

/** A parsed file outlives its program, and finding `import()` takes a walk over all of it. */
const inlineImports = new WeakMap<ts.SourceFile, ts.StringLiteral[]>()

function inlineImportsOf({ ts }: Context, file: ts.SourceFile): ts.StringLiteral[] {
  const known = inlineImports.get(file)
  if (known) return known
  const found: ts.StringLiteral[] = []
  const visit = (node: ts.Node): void => {
    let specifier: ts.Node | undefined
    if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) specifier = node.argument.literal
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
      specifier = node.arguments[0]
    // Those inside `declare module`. The file's own are found without this walk.
    else if ((ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.parent !== file)
      specifier = node.moduleSpecifier
    if (specifier && ts.isStringLiteral(specifier)) found.push(specifier)
    ts.forEachChild(node, visit)
  }
  if (/\bimport\s*\(|\bmodule\s*['"]/.test(file.text)) visit(file)
  inlineImports.set(file, found)
  return found
}

/** Our own types change only with our version. */
const targetsOf = cached((cx, file: ts.SourceFile) =>
  [...moduleReferences(cx, file).map(([, specifier]) => specifier), ...inlineImportsOf(cx, file)].flatMap(
    (specifier) => (/^zerive(\/|$)/.test(specifier.text) ? [] : (targetOf(cx, specifier) ?? [])),
  ),
)

/** Files that reach others with no import: global scripts, `declare global` and `declare module`. */
const ambientFiles = perProgram(({ ts, program }) =>
  program.getSourceFiles().filter((file) => {
    if (program.isSourceFileDefaultLibrary(file) || file.fileName.endsWith('.json')) return false
    const augments = (node: ts.Statement): boolean =>
      ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global')
    return !ts.isExternalModule(file) || file.statements.some(augments)
  }),
)

const PACKAGE = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/

/** All that is imported on the way counts, since a change to a re-export can put another type in a name's place. */
export function dependenciesOf(cx: Context, file: ts.SourceFile): string[] {
  const files = new Set([file])
  const manifests = new Set<string>()
  for (const ambient of ambientFiles(cx)) {
    // Such packages as `@types/node` have many files, and are there whether they are used or not.
    const root = PACKAGE.exec(ambient.fileName)?.[0]
    if (root === undefined) files.add(ambient)
    else manifests.add(`${root}/package.json`)
  }
  for (const each of files) for (const target of targetsOf(cx, each)) files.add(target)
  return [
    ...[...files].slice(1).map(({ fileName }) => fileName),
    ...[...manifests].filter((path) => cx.ts.sys.fileExists(path)),
  ]
}
