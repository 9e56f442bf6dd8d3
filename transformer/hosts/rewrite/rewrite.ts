import type ts from 'typescript'

/**
 * The changes that one source file needs, in a form that suits both an AST transformer and a text
 * editor. Every `text` is finished JavaScript that names nothing but `imports`, `prelude` and classes
 * of the same file, so a host may print it verbatim in ESM and CommonJS output alike.
 */
export interface Rewrite {
  readonly diagnostics: readonly ts.Diagnostic[]
  /** Namespace imports to add: `import * as name from 'specifier'`. */
  readonly imports: readonly { readonly name: string; readonly specifier: string }[]
  /** A statement to put before the file's own code; may be empty. */
  readonly prelude: string
  readonly erased: readonly ts.Decorator[]
  readonly classes: readonly ClassRewrite[]
  /** `derive<T>()` calls and the callees of `defineWrapper`, each with the expression that replaces it. */
  readonly calls: readonly { readonly node: ts.Expression; readonly text: string }[]
  /** Each `node` becomes `callee(text, node)`, which gives the same value. */
  readonly kept: readonly { readonly node: ts.Expression; readonly callee: string; readonly text: string }[]
  /** Other files whose declarations shaped the generated code. */
  readonly dependencies: readonly string[]
}

/**
 * Becomes the class's first member: `static { callee(Self, text, [function () { return captured }, ...]) }`.
 * `Self` is the name of a class declaration, and `this` in any other class.
 */
export interface ClassRewrite {
  readonly node: ts.ClassLikeDeclaration
  readonly callee: string
  readonly text: string
  /** The user's own expressions that generated code needs. With none, the array is left out. */
  readonly captured: readonly ts.Expression[]
}

export interface RewriterOptions {
  /** Whether added imports name the emitted file (`./a.js`, the default) or its source (`./a.ts`). */
  readonly importTarget?: 'emitted' | 'source'
}

/** Rewrites the files of one program. Gives `undefined` for a file that does not use Zerive. */
export type Rewriter = (file: ts.SourceFile) => Rewrite | undefined
