import ts from 'typescript'
import { Editor } from './editor.js'
import { InitError } from './outcome.js'
import type { Workspace } from './workspace.js'

export interface Json {
  readonly editor: Editor
  readonly root: ts.ObjectLiteralExpression
}

/** Allows comments and trailing commas, as a tsconfig does. */
export function openJson(workspace: Workspace, name: string): Json {
  const stored = workspace.read(name)
  const text = stored.trim() === '' ? '{}\n' : stored
  const { error } = ts.parseConfigFileTextToJson(name, text)
  const file = ts.parseJsonText(name, text)
  const root = file.statements[0]?.expression
  if (!error && root && ts.isObjectLiteralExpression(root)) return { editor: new Editor(file), root }

  const { line, character } = file.getLineAndCharacterOfPosition(error?.start ?? 0)
  const fault = text.includes('\0')
    ? 'It seems to be UTF-16 or UTF-32. Save it as UTF-8.'
    : ts.flattenDiagnosticMessageText(error?.messageText ?? 'It holds no object.', ' ')
  throw new InitError(`${name}:${line + 1}:${character + 1} is not valid JSON: ${fault}`)
}

/** Where a key is repeated, the last one counts. */
export function memberOf(object: ts.Node | undefined, key: string): ts.Expression | undefined {
  return membersOf(object).get(key)
}

export function membersOf(object: ts.Node | undefined): Map<string, ts.Expression> {
  const properties = object && ts.isObjectLiteralExpression(object) ? [...object.properties] : []
  return new Map(
    properties.flatMap((property) =>
      ts.isPropertyAssignment(property) && 'text' in property.name
        ? [[property.name.text, property.initializer] as const]
        : [],
    ),
  )
}

/** Adds a member to a top-level section, which may be missing. False if the section is no object. */
export function addToSection({ editor, root }: Json, key: string, member: string): boolean {
  const section = memberOf(root, key)
  if (!section) editor.append(root, `"${key}": { ${member} }`)
  else if (ts.isObjectLiteralExpression(section)) editor.append(section, member)
  else return false
  return true
}
