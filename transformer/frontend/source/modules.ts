// The graph of imports, as far as generated code has to fit into it.
import type ts from 'typescript'
import { cached, type Context } from '../model/context.js'
import { moduleReferences, symbolAt } from './symbols.js'

export function targetOf({ ts, checker }: Context, specifier: ts.StringLiteral): ts.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile)
}

const isLibrary = ({ program }: Context, file: ts.SourceFile): boolean =>
  program.isSourceFileFromExternalLibrary(file)

const importsOf = cached((cx, file: ts.SourceFile) =>
  moduleReferences(cx, file).flatMap(([, specifier]) => {
    const target = targetOf(cx, specifier)
    return target && !isLibrary(cx, target) ? target : []
  }),
)

function closure(cx: Context, file: ts.SourceFile): Set<ts.SourceFile> {
  const files = new Set([file])
  for (const each of files) {
    for (const target of importsOf(cx, each)) files.add(target)
  }
  return files
}

/** The files whose values a file uses while it loads, as in `extends` or a top-level call. */
const usedOnLoad = cached((cx, file: ts.SourceFile) => {
  const { ts } = cx
  const used = new Set<ts.SourceFile | undefined>()
  const visit = (node: ts.Node): void => {
    const isBase = ts.isExpressionWithTypeArguments(node) && !ts.isPartOfTypeNode(node)
    const isField =
      ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static)
    if (isField || ts.isFunctionLike(node) || (ts.isTypeNode(node) && !isBase)) return
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return
    if (ts.isIdentifier(node)) used.add(symbolAt(cx, node)?.valueDeclaration?.getSourceFile())
    else ts.forEachChild(node, visit)
  }
  visit(file)
  return used
})

/** Whether loading `target` before `file` would break, because it needs `file`'s values at once. */
export function mustLoadAfter(cx: Context, target: ts.SourceFile, file: ts.SourceFile): boolean {
  // Imports of types count on the way, since generated code may turn them into real ones.
  const loaded = closure(cx, target)
  return loaded.has(file) && [...loaded].some((each) => each !== file && usedOnLoad(cx, each).has(file))
}
