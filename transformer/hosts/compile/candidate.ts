import ts from 'typescript'

/**
 * Whether a file is worth a type checker. Our names may arrive renamed through any module, so this goes
 * by shape: a decorator, or a call like `derive<T>()`. It may say yes in vain. It says no
 * wrongly only to a renamed `defineWrapper`, whose wrapper then goes without the check for stale users.
 */
export function mayUseZerive(fileName: string, text: string): boolean {
  const file = ts.createSourceFile(fileName, text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  })
  return holdsCandidate(file)
}

function holdsCandidate(node: ts.Node): boolean {
  return ts.isDecorator(node) || looksLikeDerive(node) || (ts.forEachChild(node, holdsCandidate) ?? false)
}

function looksLikeDerive(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === 'defineWrapper' || node.text === 'Wrapped'
  if (ts.isImportSpecifier(node)) return (node.propertyName ?? node.name).text === 'derive'
  if (!ts.isCallExpression(node)) return false
  const name = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression
  if (ts.isIdentifier(name) && name.text === 'derive') return true
  return node.typeArguments !== undefined && node.arguments.every(looksLikeOptions)
}

const OPTIONS = new Set(['records', 'only'])

function looksLikeOptions(node: ts.Expression): boolean {
  return (
    ts.isObjectLiteralExpression(node) &&
    node.properties.every(({ name }) => name !== undefined && 'text' in name && OPTIONS.has(name.text))
  )
}
