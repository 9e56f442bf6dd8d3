import type ts from 'typescript'

/**
 * How many statements precede the added imports and the prelude: the directives, which only count at
 * the very top, and the leading imports, so that the user's modules load in the order they always did.
 */
export function headerLength(compiler: typeof ts, statements: readonly ts.Statement[]): number {
  const index = statements.findIndex(
    (statement) =>
      !compiler.isImportDeclaration(statement) &&
      !(compiler.isExpressionStatement(statement) && compiler.isStringLiteral(statement.expression)),
  )
  return index < 0 ? statements.length : index
}

/** The name by which a class's static block refers to the class, unless it has to say `this`. */
export function selfName(compiler: typeof ts, node: ts.ClassLikeDeclaration): string | undefined {
  return compiler.isClassDeclaration(node) ? node.name?.text : undefined
}

/** Both appliers end the prelude with a semicolon of their own. */
export function unterminated(statement: string): string {
  return statement.replace(/;$/, '')
}
