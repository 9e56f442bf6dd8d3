import { existsSync } from 'node:fs'
import { join, normalize } from 'node:path'
import ts from 'typescript'
import { Editor } from '../edit/editor.js'
import type { Manifest } from '../edit/manifest.js'
import { type Outcome, UnsafeEdit } from '../edit/outcome.js'
import { addImport, freeName, importStatement, unusedName } from '../edit/plugin.js'
import { exportedOptions } from '../edit/slots.js'
import { hasSyntaxErrors, isAssignment, parse, type Source, specifiersOf } from '../edit/syntax.js'
import type { Workspace } from '../edit/workspace.js'

const ENTRY = 'zerive/next'
/** Next reads the first of these that it finds. */
const CONFIGS = ['js', 'mjs', 'ts', 'mts'].map((ending) => `next.config.${ending}`)
const ROUTES = ['app', 'pages', 'src/app', 'src/pages']

export function setUpNext(workspace: Workspace, manifest: Manifest): Outcome[] {
  const configIn = (folder: string): string | undefined =>
    CONFIGS.map((name) => join(folder, name)).find((name) => workspace.has(name))
  const isApp = (folder: string): boolean =>
    ROUTES.some((name) => existsSync(workspace.path(join(folder, name))))

  // As in `next dev site`.
  const folders = new Set(
    manifest.callsOf('next').map(({ args }) => normalize(`${args.slice(1).find(isApp) ?? '.'}/`)),
  )
  // A server of the project's own may start Next. A library that only tests with Next has no routes.
  if (configIn('.') || (manifest.dependsOn('next') && isApp('.'))) folders.add(normalize('./'))

  return [...folders].map((folder) => {
    const config = configIn(folder)
    return config ? wrapConfig(workspace, config) : createConfig(workspace, join(folder, 'next.config.mjs'))
  })
}

function createConfig(workspace: Workspace, file: string): Outcome {
  const lines = [`import withZerive from '${ENTRY}'`, 'export default withZerive({})']
  workspace.write(file, `${lines.join('\n\n')}\n`)
  return { kind: 'created', file, message: 'with the plugin', lines }
}

/** Wraps the whole export, so that it does not matter how the options are made. */
function wrapConfig(workspace: Workspace, file: string): Outcome {
  const source = parse(file, workspace.read(file))
  const imported = specifiersOf(source).find(({ text }) => text === ENTRY)
  const unused = imported && unusedName(source, imported)
  if (imported && unused === undefined) return { kind: 'ready', file, message: `uses ${ENTRY}` }

  const name = unused ?? freeName(source, 'withZerive')
  const statement = importStatement(source, name, ENTRY)
  const isModule = ts.isExternalModule(source.file)
  const lines = [
    ...(imported ? [] : [statement]),
    `${isModule ? 'export default' : 'module.exports ='} ${name}(...)`,
  ]
  const editor = new Editor(source.file)
  try {
    if (hasSyntaxErrors(source)) throw new UnsafeEdit('it has syntax errors')
    wrapExport(source, editor, name, statement.endsWith(';') ? ';' : '')
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error
    return { kind: 'manual', file, message: `${error.message}. Wrap what it exports`, lines }
  }
  if (!imported) addImport(editor, statement)
  workspace.write(file, editor.toString())
  return { kind: 'changed', file, message: 'added the plugin', lines }
}

function wrapExport(source: Source, editor: Editor, name: string, end: string): void {
  const exported = exportedOptions(source).at(-1)
  if (!exported) throw new UnsafeEdit('its options were not found')
  const { statements } = source.file
  const wrap = (start: number): void => {
    editor.insert(start, `${name}(`)
    editor.insert(exported.end, ')')
  }
  const addLast = (line: string): void =>
    editor.insert(editor.pastComments(statements.at(-1)!.end), editor.newline.repeat(2) + line + end)

  if (ts.isFunctionDeclaration(exported)) {
    const [first, second] = exported.modifiers!
    const start = second!.end + source.file.text.slice(second!.end).search(/\S/)
    if (!exported.name) return wrap(start)
    // It stays a declaration, since other code may call it by name.
    editor.remove(first!.getStart(), start)
    return addLast(`export default ${name}(${exported.name.text})`)
  }

  // The wrapper copies the options, so it has to come after all that may change them.
  const isCommonJs = isAssignment(exported.parent)
  const statement = isCommonJs ? exported.parent.parent : exported.parent
  const changesLater = source.nodes.some(
    (node) => node.pos >= exported.end && mayChangeObject(node) && !ts.findAncestor(node, ts.isFunctionLike),
  )
  if (statement.parent === source.file && !changesLater) wrap(exported.getStart())
  else if (isCommonJs) addLast(`module.exports = ${name}(module.exports)`)
  else throw new UnsafeEdit('the code after its export may change the options')
}

function mayChangeObject(node: ts.Node): boolean {
  if (ts.isCallExpression(node)) return node.arguments.length > 0
  if (!ts.isBinaryExpression(node)) return ts.isDeleteExpression(node)
  const { kind } = node.operatorToken
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment
}
