import ts from 'typescript'

/** A config file as parsed, with a flat list of its nodes to search. */
export interface Source {
  readonly file: ts.SourceFile
  readonly nodes: readonly ts.Node[]
}

export function parse(name: string, text: string): Source {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true)
  const nodes: ts.Node[] = []
  const visit = (node: ts.Node): void => {
    nodes.push(node)
    ts.forEachChild(node, visit)
  }
  visit(file)
  return { file, nodes }
}

export function hasSyntaxErrors({ file }: Source): boolean {
  const options = { allowJs: true, noLib: true, noResolve: true, types: [] }
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file }
  return ts.createProgram([file.fileName], options, host).getSyntacticDiagnostics(file).length > 0
}

/** The strings in `import ... from 'x'`, `import('x')` and `require('x')`. */
export function specifiersOf({ nodes }: Source): ts.StringLiteral[] {
  return nodes
    .filter(ts.isStringLiteral)
    .filter(
      ({ parent }) =>
        ts.isImportDeclaration(parent) ||
        ts.isExternalModuleReference(parent) ||
        (ts.isCallExpression(parent) && ['require', 'import'].includes(parent.expression.getText())),
    )
}

/** `build` for both `build()` and `esbuild.build()`. */
export function calleeName({ expression }: ts.CallExpression): string {
  return (ts.isPropertyAccessExpression(expression) ? expression.name : expression).getText()
}

/** Looks through parentheses, type assertions and names that can mean only one thing. */
export function valueOf(source: Source, start: ts.Node): ts.Node {
  const seen = new Set([start])
  let value = start
  for (const node of seen) {
    value = node
    const wraps =
      ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node)
    const next = wraps ? node.expression : ts.isIdentifier(node) && definitionOf(source, node.text)
    if (next) seen.add(next)
  }
  return value
}

function definitionOf({ nodes }: Source, name: string): ts.Node | undefined {
  const [only, other] = nodes.filter((node) =>
    ts.isVariableDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node)
      ? node.name?.getText() === name
      : isAssignment(node) && node.left.getText() === name,
  )
  if (!only || other) return undefined
  if (ts.isVariableDeclaration(only)) return only.initializer
  return ts.isFunctionDeclaration(only) ? only : undefined
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken
}
