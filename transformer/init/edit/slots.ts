import ts from 'typescript'
import type { List } from './editor.js'
import { UnsafeEdit } from './outcome.js'
import { calleeName, isAssignment, type Source, valueOf } from './syntax.js'

/** The options of a config file. */
export function exportedOptions({ nodes }: Source): ts.Node[] {
  return nodes.flatMap((node): ts.Node[] => {
    if (ts.isExportAssignment(node)) return [node.expression]
    if (isAssignment(node) && node.left.getText() === 'module.exports') return [node.right]
    const isDefault =
      ts.isFunctionDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Default
    return isDefault ? [node] : []
  })
}

/** The options of a script that calls esbuild. `buildSync` takes no plugins. */
export function esbuildOptions({ nodes }: Source): ts.Node[] {
  const calls = nodes.filter(ts.isCallExpression)
  if (calls.some((call) => calleeName(call) === 'buildSync')) {
    throw new UnsafeEdit('buildSync takes no plugins, and has to become `await build`')
  }
  return calls.flatMap((call) => (['build', 'context'].includes(calleeName(call)) && call.arguments[0]) || [])
}

/** Where the plugin goes: each list of plugins, and each object of options that has none. */
export function slotsOf(source: Source, roots: readonly ts.Node[], key: string): Set<List> {
  if (roots.length === 0) throw new UnsafeEdit('its options were not found')
  if (source.nodes.some((node) => isAssignment(node) && node.left.getText().endsWith(`.${key}`))) {
    throw new UnsafeEdit(`it assigns to \`${key}\``)
  }
  const objects = roots.flatMap((root) => objectsOf(source, root, []))
  return new Set(objects.map((object) => listIn(source, object, key, []) ?? object))
}

function objectsOf(source: Source, start: ts.Node, path: readonly ts.Node[]): ts.ObjectLiteralExpression[] {
  const node = valueOf(source, start)
  if (ts.isObjectLiteralExpression(node)) return [node]
  const parts = path.includes(node) ? [] : partsOf(source, node)
  if (parts.length === 0) throw new UnsafeEdit('its options are computed')
  return parts.flatMap((part) => objectsOf(source, part, [...path, node]))
}

function partsOf(source: Source, node: ts.Node): readonly ts.Node[] {
  if (ts.isArrayLiteralExpression(node)) return node.elements
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse]
  if (ts.isCallExpression(node)) {
    // The merging helpers of Vite, Rsbuild and webpack join lists of plugins, so one side is enough.
    const known = ['defineConfig', 'defineProject', 'mergeConfig', 'mergeRsbuildConfig', 'merge'].includes(
      calleeName(node),
    )
    return known ? node.arguments.slice(-1) : []
  }
  if (!ts.isArrowFunction(node) && !ts.isFunctionExpression(node) && !ts.isFunctionDeclaration(node))
    return []
  if (node.body && !ts.isBlock(node.body)) return [node.body]
  return source.nodes
    .filter(ts.isReturnStatement)
    .filter((statement) => ts.findAncestor(statement, ts.isFunctionLike) === node)
    .flatMap((statement) => statement.expression ?? [])
}

function listIn(
  source: Source,
  object: ts.ObjectLiteralExpression,
  key: string,
  path: readonly ts.Node[],
): ts.ArrayLiteralExpression | undefined {
  // Backwards, since the last one wins.
  for (const property of [...object.properties].reverse()) {
    if (ts.isSpreadAssignment(property)) {
      const spread = valueOf(source, property.expression)
      if (!ts.isObjectLiteralExpression(spread) || path.includes(spread)) {
        throw new UnsafeEdit(`\`${property.getText().replace(/\s+/g, ' ')}\` may bring its own \`${key}\``)
      }
      const list = listIn(source, spread, key, [...path, spread])
      if (list) return list
    } else if ('text' in property.name && property.name.text === key) {
      const list = arrayOf(source, ts.isPropertyAssignment(property) ? property.initializer : property.name)
      if (!list) throw new UnsafeEdit(`its \`${key}\` are computed`)
      return list
    }
  }
  return undefined
}

/** Also finds the array in `[...].filter(Boolean)` and `[...].concat(more)`, which keep what we add. */
function arrayOf(source: Source, start: ts.Node): ts.ArrayLiteralExpression | undefined {
  let node = valueOf(source, start)
  if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
    const compacts = calleeName(node) === 'filter' && node.arguments[0]?.getText() === 'Boolean'
    if (compacts || calleeName(node) === 'concat') node = valueOf(source, node.expression.expression)
  }
  return ts.isArrayLiteralExpression(node) ? node : undefined
}
