// One of ts-jest's `astTransformers`, which `zerive/jest` adds by itself. In this way ts-jest checks the user's
// text alone, and generated code goes in as the file is emitted.
import type ts from 'typescript'
import { createAstApplier } from '../rewrite/apply-ast.js'
import type { Rewrite } from '../rewrite/rewrite.js'

export interface Options {
  rewriteOf(fileName: string): Rewrite | undefined
}

export const name = 'zerive'
/** The cache key of `zerive/jest` covers the generated code. */
export const version = 1

export function factory(
  { configSet }: { readonly configSet: { readonly compilerModule: typeof ts } },
  { rewriteOf }: Options,
): ts.TransformerFactory<ts.SourceFile> {
  return createAstApplier(configSet.compilerModule, (file) => {
    const rewrite = rewriteOf(file.fileName)
    return rewrite && movedTo(file, rewrite)
  })
}

/** ts-jest has parsed the same text again, perhaps with another version of the compiler. */
function movedTo(file: ts.SourceFile, rewrite: Rewrite): Rewrite {
  function twin<Node extends ts.Node>({ pos, end }: Node): Node {
    const innermost = (node: ts.Node): ts.Node | undefined =>
      node.pos <= pos && end <= node.end ? (node.forEachChild(innermost) ?? node) : undefined
    const found = innermost(file)
    if (found?.pos === pos && found.end === end) return found as Node
    throw new Error(`ts-jest and Zerive do not parse ${file.fileName} alike, at offset ${pos}.`)
  }
  return {
    ...rewrite,
    erased: rewrite.erased.map(twin),
    kept: rewrite.kept.map((each) => ({ ...each, node: twin(each.node) })),
    calls: rewrite.calls.map(({ node, text }) => ({ node: twin(node), text })),
    classes: rewrite.classes.map((target) => ({
      ...target,
      node: twin(target.node),
      captured: target.captured.map(twin),
    })),
  }
}
