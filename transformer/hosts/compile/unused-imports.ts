import ts from 'typescript'

/** An `after` transformer. The compiler keeps the imports of erased decorators, and Rollup warns of them. */
export const dropUnusedImports: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  const used = new Set<string>()
  const collect = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) used.add(node.text)
    else if (!ts.isImportDeclaration(node)) ts.forEachChild(node, collect)
  }
  collect(file)

  const prune = (node: ts.Node): ts.Node | undefined =>
    ts.isImportSpecifier(node) && !used.has(node.name.text)
      ? undefined
      : ts.visitEachChild(node, prune, context)
  const isOurs = (node: ts.Node): boolean =>
    ts.isImportDeclaration(node) &&
    ts.isStringLiteral(node.moduleSpecifier) &&
    node.moduleSpecifier.text === 'zerive'
  return ts.visitEachChild(file, (node) => (isOurs(node) ? prune(node) : node), context)
}
