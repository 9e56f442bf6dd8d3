import ts from 'typescript'
import { Editor } from './editor.js'
import { type Outcome, UnsafeEdit } from './outcome.js'
import { slotsOf } from './slots.js'
import { hasSyntaxErrors, isAssignment, parse, type Source, specifiersOf } from './syntax.js'
import type { Workspace } from './workspace.js'

export interface PluginHost {
  readonly entry: string
  /** Other entries that work in this tool too. */
  readonly alternatives?: readonly string[]
  /** The option that lists plugins. */
  readonly key: string
  /** May throw an `UnsafeEdit`. */
  optionsOf(source: Source): ts.Node[]
}

export function pluginLines({ entry, key }: PluginHost): string[] {
  return [`import zerive from '${entry}'`, `${key}: [zerive()]`]
}

/** Imports the plugin into a config file, and puts it first: it needs the types that others strip. */
export function addPlugin(workspace: Workspace, file: string, host: PluginHost): Outcome {
  const source = parse(file, workspace.read(file))
  const other = source.nodes.filter(ts.isStringLiteral).find(({ text }) => host.alternatives?.includes(text))
  if (other) return { kind: 'ready', file, message: `uses ${other.text}` }
  const imported = specifiersOf(source).find(({ text }) => text === host.entry)
  const unused = imported && unusedName(source, imported)
  if (imported && unused === undefined) return { kind: 'ready', file, message: `uses ${host.entry}` }

  const name = unused ?? freeName(source)
  const statement = importStatement(source, name, host.entry)
  const lines = [...(imported ? [] : [statement]), `${host.key}: [${name}()]`]
  const editor = new Editor(source.file)
  try {
    if (hasSyntaxErrors(source)) throw new UnsafeEdit('it has syntax errors')
    for (const slot of slotsOf(source, host.optionsOf(source), host.key)) {
      if (ts.isArrayLiteralExpression(slot)) editor.prepend(slot, `${name}()`)
      else editor.append(slot, `${host.key}: [${name}()]`)
    }
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error
    return { kind: 'manual', file, message: `${error.message}. Add this, ahead of other plugins`, lines }
  }
  if (!imported) addImport(editor, statement)
  workspace.write(file, editor.toString())
  return { kind: 'changed', file, message: 'added the plugin', lines }
}

/** The name of a default import that nothing mentions: a set-up that was left half done. */
export function unusedName(source: Source, { parent }: ts.StringLiteral): string | undefined {
  const name = ts.isImportDeclaration(parent) ? parent.importClause?.name?.text : undefined
  return name !== undefined && mentions(source, name) === 1 ? name : undefined
}

function mentions({ nodes }: Source, name: string): number {
  return nodes.filter((node) => ts.isIdentifier(node) && node.text === name).length
}

export function freeName(source: Source, wanted = 'zerive'): string {
  let name = wanted
  while (mentions(source, name) > 0) name += 'Plugin'
  return name
}

export function importStatement(source: Source, name: string, entry: string): string {
  const { file, nodes } = source
  const quote = nodes.find(ts.isStringLiteral)?.getText()[0] ?? "'"
  const end = file.statements.some((statement) => statement.getText().endsWith(';')) ? ';' : ''
  const commonJs =
    !ts.isExternalModule(file) &&
    (specifiersOf(source).length > 0 || nodes.some(isAssignment) || file.fileName.endsWith('.cjs'))
  const specifier = quote + entry + quote
  return (
    (commonJs ? `const ${name} = require(${specifier}).default` : `import ${name} from ${specifier}`) + end
  )
}

export function addImport(editor: Editor, statement: string): void {
  const { file, newline } = editor
  const last = file.statements[file.statements.findIndex((node) => !isHeader(node)) - 1]
  if (last) {
    const at = editor.pastComments(last.end)
    const sharesLine = !/^[ \t]*([\r\n]|$)/.test(file.text.slice(at))
    editor.insert(at, newline + statement + (sharesLine ? newline : ''))
  } else {
    // Below a shebang or a `// @ts-check`, but above the `/** @type */` of the first statement.
    editor.insert(file.statements[0]?.getStart(file, true) ?? 0, statement + newline + newline)
  }
}

function isHeader(node: ts.Statement): boolean {
  if (ts.isExpressionStatement(node)) return ts.isStringLiteral(node.expression)
  if (!ts.isVariableStatement(node)) return ts.isImportDeclaration(node)
  return node.declarationList.declarations.every(({ initializer }) =>
    /^require\([^)]*\)(\.\w+)*$/.test(initializer?.getText() ?? ''),
  )
}
