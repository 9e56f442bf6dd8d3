import type ts from 'typescript'
import type { WrapperRef } from '../../../packages/schema/index.js'
import { emitSpec, type Subject } from '../../emit/index.js'
import { literal, property } from '../../emit/printer/code.js'
import {
  analyze,
  callableTypeOf,
  capturesOf,
  createContext,
  dependenciesOf,
  describeClass,
  expectedSignatures,
  isTransient,
  routeTo,
  routeToConstant,
  scriptsOf,
  signatureOfConstant,
  sourceOf,
  stampOfClass,
  type Analysis,
  type Context,
  type Root,
  type Route,
} from '../../frontend/index.js'
import type { Rewrite, Rewriter, RewriterOptions } from './rewrite.js'

function rewriteFile(cx: Context, file: ts.SourceFile, found: Analysis, options: RewriterOptions): Rewrite {
  let prefix = '_zerive'
  while (file.text.includes(prefix)) prefix += '_'
  const imports = new Map<string, string>()
  const importOf = (specifier: string): string => {
    if (!imports.has(specifier)) imports.set(specifier, prefix + (imports.size || ''))
    return imports.get(specifier)!
  }
  const runtime = (): string => importOf('zerive/runtime')

  const toSource = options.importTarget === 'source'
  function along(route: Route, id: string): string {
    if (route.kind === 'local') return route.name
    if (route.kind === 'export') return property(importOf(route.specifier), route.name)
    // Naming the module keeps its import, so that what it declares is loaded.
    return (route.specifier ? `${importOf(route.specifier)} && ` : '') + literal(id)
  }

  // Another package knows the wrappers in a manifest only by their ids.
  const offers = new Map<string, string>()
  function offer(constant: WrapperRef, user: ts.Node): void {
    const route = routeToConstant(cx, constant, user, toSource)
    const found = along(route, constant.id)
    if (route.kind === 'export')
      offers.set(constant.id, `${runtime()}.offerWrapper(${literal(constant.id)}, () => ${found})`)
    // Its own module keeps it, and only has to be loaded.
    else if (route.kind === 'registry' && route.specifier) offers.set(constant.id, found)
  }

  /** The roots that use a wrapper which is new each time. */
  const transient = new Set<Root>()
  const isPrivate = !exportsAnything(cx, file) && standsAlone(file)
  const specOf = (root: Root, extras?: Partial<Subject>): string =>
    emitSpec(
      { ...root, isPrivate, ...extras },
      {
        typeOf: (owner) => callableTypeOf(cx, sourceOf(owner)),
        stampOf: (owner) => stampOfClass(cx, sourceOf(owner)),
        expressionOf: (owner) => along(routeTo(cx, owner, root.node, toSource), owner.id),
        wrapperOf(constant) {
          if (isTransient(cx, constant)) transient.add(root)
          const route = routeToConstant(cx, constant, root.node, toSource)
          return [along(route, constant.id), signatureOfConstant(cx, constant)]
        },
      },
      runtime(),
    )

  const classes = found.classes.map((root) => ({
    node: root.node,
    callee: `${runtime()}.defineClass`,
    text: specOf(root, {
      manifest: exportsAnything(cx, file)
        ? describeClass(cx, root.node, root.stamp, (constant) => offer(constant, root.node))
        : undefined,
      signatures: expectedSignatures(cx, root.node),
    }),
    captured: capturesOf(cx, root.node),
  }))
  // A call that runs again gives the same type, unless its classes may be new each time.
  const caches: string[] = []
  const calls = found.calls.map((root) => {
    const text = `${runtime()}.defineType(${specOf(root)})`
    if (transient.has(root) || !isCacheable(cx, root.node)) return { node: root.node, text }
    const cache = `${prefix}Type${caches.length}`
    caches.push(cache)
    return { node: root.node, text: `(${cache} || (${cache} = ${text}))` }
  })
  const wrappers = found.wrappers.map(({ node, signature }) => ({
    node,
    text: `${runtime()}.signed(${literal(signature)})`,
  }))

  const kept = found.kept.map(({ initializer, id }) => ({
    node: initializer,
    callee: `${runtime()}.keepWrapper`,
    text: literal(id),
  }))
  const variables = [...caches, ...[...offers.values()].map((call, i) => `${prefix}Offer${i} = ${call}`)]

  return {
    diagnostics: found.diagnostics,
    imports: [...imports].map(([specifier, name]) => ({ name, specifier })),
    prelude: variables.length > 0 ? `var ${variables.join(', ')};` : '',
    erased: found.decorators,
    classes,
    calls: [...calls, ...wrappers],
    kept,
    dependencies: [...dependenciesOf(cx, file), ...scriptsOf(cx)],
  }
}

/** No other package can reach the classes of a module that exports nothing. */
function exportsAnything({ checker }: Context, file: ts.SourceFile): boolean {
  return checker.getSymbolAtLocation(file)?.exports?.size !== 0
}

/** Whether a module has no way to hand its types to code that reflects on them. */
function standsAlone({ text }: ts.SourceFile): boolean {
  const others = text.replace(
    /\bimport\s*(type\b[^'"]*['"][^'"]+['"]|\{[^}]*\}\s*from\s*['"]zerive['"])/g,
    '',
  )
  return !/\b(import|require|exports|module|Reflect|globalThis|global|window|self)\b/.test(others)
}

function isCacheable({ ts }: Context, call: ts.Node): boolean {
  const declaresClass = (node: ts.Node): boolean =>
    ts.isClassLike(node) || (ts.forEachChild(node, declaresClass) ?? false)
  let outermost: ts.Node | undefined
  for (let node = call; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isFunctionLike(node) || ts.isIterationStatement(node, false)) outermost = node
  }
  return outermost !== undefined && !declaresClass(outermost)
}

/** Joins the front end and the emitters. Every host goes through this. */
export function createRewriter(
  compiler: typeof ts,
  program: ts.Program,
  options: RewriterOptions = {},
): Rewriter {
  let cx: Context | undefined
  return (file) => {
    cx ??= createContext(compiler, program)
    const found = analyze(cx, file)
    const untouched =
      found.decorators.length +
        found.calls.length +
        found.wrappers.length +
        found.kept.length +
        found.diagnostics.length ===
      0
    return untouched ? undefined : rewriteFile(cx, file, found, options)
  }
}
