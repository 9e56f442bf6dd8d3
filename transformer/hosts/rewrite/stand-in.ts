import type ts from 'typescript'

/**
 * Whether a class must keep a decorator that does nothing. To lower static members for a target before
 * ES2022, the compiler asks whether the class was decorated as parsed. If it was, it trusts its transformer
 * of standard decorators to have dealt with static `this` and `super`, and with the class's own name.
 */
export function needsStandIn(compiler: typeof ts, options: ts.CompilerOptions, node: ts.Node): boolean {
  // Before version 6, the default target is ES5.
  const lowered =
    options.target === undefined
      ? Number.parseInt(compiler.version) < 6
      : options.target < compiler.ScriptTarget.ES2022
  if (!lowered || options.experimentalDecorators || !compiler.isClassLike(node)) return false
  if (compiler.isClassExpression(node) || !node.name) return true

  const { ThisKeyword, SuperKeyword } = compiler.SyntaxKind
  const mentionsSelf = (child: ts.Node): boolean | undefined =>
    child.kind === ThisKeyword || child.kind === SuperKeyword || compiler.forEachChild(child, mentionsSelf)
  const runsOnDefinition = (member: ts.ClassElement): boolean =>
    compiler.isClassStaticBlockDeclaration(member) ||
    (compiler.isPropertyDeclaration(member) &&
      (compiler.getCombinedModifierFlags(member) & compiler.ModifierFlags.Static) !== 0)
  return node.members.filter(runsOnDefinition).some(mentionsSelf)
}
