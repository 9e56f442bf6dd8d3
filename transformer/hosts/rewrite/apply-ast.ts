import type ts from 'typescript'
import { headerLength, selfName, unterminated } from './placement.js'
import type { ClassRewrite, Rewrite, Rewriter } from './rewrite.js'
import { needsStandIn } from './stand-in.js'

/**
 * A `before` transformer that applies each file's rewrite. It runs ahead of the compiler's own
 * transformers, which therefore never see our decorators and lower our static blocks like any other.
 */
export function createAstApplier(
  compiler: typeof ts,
  rewriter: Rewriter,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    // Another plugin may have run first, and a rewrite speaks of the nodes that the checker knows.
    const rewrite = rewriter(compiler.getOriginalNode(file, compiler.isSourceFile))
    return rewrite ? applyToAst(compiler, context, file, rewrite) : file
  }
}

function applyToAst(
  compiler: typeof ts,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  rewrite: Rewrite,
): ts.SourceFile {
  const { factory } = context
  const erased = new Set<ts.Node>(rewrite.erased)
  const calls = new Map<ts.Node, string>(rewrite.calls.map(({ node, text }) => [node, text]))
  const classes = new Map<ts.Node, ClassRewrite>(rewrite.classes.map((target) => [target.node, target]))

  // The printer writes an identifier's text as it stands, and no later transformer looks inside one.
  const verbatim = (text: string): ts.Expression => factory.createIdentifier(text)

  const kept = new Map<ts.Node, Rewrite['kept'][number]>(rewrite.kept.map((each) => [each.node, each]))

  function visit(node: ts.Node): ts.Node | undefined {
    const keeper = kept.get(compiler.getOriginalNode(node))
    const changed = change(node)
    return keeper
      ? factory.createCallExpression(
          verbatim(keeper.callee),
          [],
          [verbatim(keeper.text), changed as ts.Expression],
        )
      : changed
  }

  function change(node: ts.Node): ts.Node | undefined {
    const original = compiler.getOriginalNode(node)
    if (erased.has(original)) {
      const standIn = needsStandIn(compiler, context.getCompilerOptions(), original.parent)
      return standIn ? factory.createDecorator(verbatim('(() => {})')) : undefined
    }
    const call = calls.get(original)
    // A bare identifier would be taken for free of side effects, and repeated when lowering `?.` or `??`.
    if (call !== undefined) return factory.createPartiallyEmittedExpression(verbatim(call), node)
    const visited = compiler.visitEachChild(node, visit, context)
    const target = classes.get(original)
    return target && compiler.isClassLike(visited) ? withStaticBlock(visited, target) : visited
  }

  /** Holds the user's own node, not a copy: that is how the compiler finds the imports it refers to. */
  function thunk(captured: ts.Expression): ts.Expression {
    // Parenthesized, because a comment that came along could otherwise put a line break after `return`.
    const value = factory.createParenthesizedExpression(visit(captured) as ts.Expression)
    const body = factory.createBlock([factory.createReturnStatement(value)])
    return factory.createFunctionExpression(undefined, undefined, undefined, undefined, [], undefined, body)
  }

  function withStaticBlock(node: ts.ClassLikeDeclaration, { callee, text, captured }: ClassRewrite): ts.Node {
    const self = selfName(compiler, node)
    // Under `experimentalDecorators` the compiler lowers a decorated class's static `this` to `undefined`,
    // even once the decorators are erased. So `export default class {}` has to be given a name.
    const generated =
      !self && compiler.isClassDeclaration(node) && context.getCompilerOptions().experimentalDecorators
        ? factory.getGeneratedNameForNode(node)
        : undefined
    const args = [self ? verbatim(self) : (generated ?? factory.createThis()), verbatim(text)]
    if (captured.length > 0) args.push(factory.createArrayLiteralExpression(captured.map(thunk)))

    const call = factory.createExpressionStatement(factory.createCallExpression(verbatim(callee), [], args))
    const block = factory.createClassStaticBlockDeclaration(factory.createBlock([call], true))
    const members = compiler.setTextRange(factory.createNodeArray([block, ...node.members]), node.members)
    const { modifiers, name = generated, typeParameters, heritageClauses } = node
    return compiler.isClassDeclaration(node)
      ? factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, members)
      : factory.updateClassExpression(node, modifiers, name, typeParameters, heritageClauses, members)
  }

  // Imports without a counterpart in the parsed file are never elided.
  const added: ts.Statement[] = rewrite.imports.map(({ name, specifier }) =>
    factory.createImportDeclaration(
      undefined,
      factory.createImportClause(
        undefined,
        undefined,
        factory.createNamespaceImport(factory.createIdentifier(name)),
      ),
      factory.createStringLiteral(specifier),
    ),
  )
  if (rewrite.prelude) added.push(factory.createExpressionStatement(verbatim(unterminated(rewrite.prelude))))

  const visited = compiler.visitEachChild(file, visit, context)
  const statements = [...visited.statements]
  statements.splice(headerLength(compiler, statements), 0, ...added)
  return factory.updateSourceFile(
    visited,
    compiler.setTextRange(factory.createNodeArray(statements), file.statements),
  )
}
