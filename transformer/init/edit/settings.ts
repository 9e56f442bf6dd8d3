import ts from 'typescript'
import { memberOf, membersOf, openJson } from './json.js'
import { InitError } from './outcome.js'
import { scanToml } from './toml.js'
import type { Workspace } from './workspace.js'

type Path = readonly string[]
export type Setting = string | readonly string[]

/** The strings and lists of a config in TOML or JSON. Each edit goes to the workspace at once. */
export interface Settings {
  get(...path: Path): unknown
  keys(...path: Path): string[]
  /** Creates what is missing of the path. */
  set(path: Path, value: Setting): void
  /** Puts a string first in a list that exists. */
  prepend(path: Path, item: string): void
}

export function openSettings(workspace: Workspace, file: string): Settings {
  return file.endsWith('.toml') ? tomlSettings(workspace, file) : jsonSettings(workspace, file)
}

/** The same in both languages. */
export function spell(value: Setting): string {
  return typeof value === 'string' ? JSON.stringify(value) : `[${value.map(spell).join(', ')}]`
}

/** For a setting that takes one string or several. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string')
}

function jsonSettings(workspace: Workspace, file: string): Settings {
  const nodeAt = (root: ts.Node, path: Path): ts.Node | undefined =>
    path.reduce<ts.Node | undefined>(memberOf, root)
  const valueOf = (node: ts.Node): unknown => {
    if (ts.isStringLiteral(node)) return node.text
    if (ts.isArrayLiteralExpression(node)) return node.elements.map(valueOf)
    return ts.isObjectLiteralExpression(node) ? {} : true
  }
  const member = ([key, ...rest]: Path, value: Setting): string =>
    `${JSON.stringify(key)}: ${rest.length > 0 ? `{ ${member(rest, value)} }` : spell(value)}`
  return {
    get(...path) {
      const node = nodeAt(openJson(workspace, file).root, path)
      return node && valueOf(node)
    },
    keys: (...path) => [...membersOf(nodeAt(openJson(workspace, file).root, path)).keys()],
    set(path, value) {
      const { editor, root } = openJson(workspace, file)
      let depth = path.length
      while (!nodeAt(root, path.slice(0, depth))) depth--
      const node = nodeAt(root, path.slice(0, depth))!
      if (depth === path.length) editor.replace(node, spell(value))
      else if (ts.isObjectLiteralExpression(node)) editor.append(node, member(path.slice(depth), value))
      else throw new InitError(`in ${file}, \`${path.slice(0, depth).join('.')}\` is not an object.`)
      workspace.write(file, editor.toString())
    },
    prepend(path, item) {
      const { editor, root } = openJson(workspace, file)
      editor.prepend(nodeAt(root, path) as ts.ArrayLiteralExpression, spell(item))
      workspace.write(file, editor.toString())
    },
  }
}

const startsWith = (path: Path, prefix: Path): boolean => prefix.every((key, index) => path[index] === key)
const same = (a: Path, b: Path): boolean => a.length === b.length && startsWith(a, b)
const dotted = (path: Path): string => path.map((key) => (/^[\w-]+$/.test(key) ? key : spell(key))).join('.')

function tomlSettings(workspace: Workspace, file: string): Settings {
  const text = (): string => (workspace.has(file) ? workspace.read(file) : '')
  const scan = (): ReturnType<typeof scanToml> => scanToml(file, text())
  const entryAt = (path: Path) => scan().entries.find((entry) => same(entry.path, path))
  const splice = (start: number, end: number, added: string): void => {
    const newline = /\r?\n/.exec(text())?.[0] ?? '\n'
    workspace.write(file, text().slice(0, start) + added.replaceAll('\n', newline) + text().slice(end))
  }
  const addLineAfter = (position: number, line: string): void => {
    const end = position + /^.*/.exec(text().slice(position))![0].length
    splice(end, end, `\n${line}`)
  }

  function add(path: Path, value: Setting): void {
    const { entries, headers } = scan()
    const parent = path.slice(0, -1)
    const line = (table: Path): string => `${dotted(path.slice(table.length))} = ${spell(value)}`
    // The innermost comes first.
    const inline = entries.find((entry) => startsWith(parent, entry.path))
    if (inline) {
      if (text()[inline.start] !== '{')
        throw new InitError(`in ${file}, \`${dotted(inline.path)}\` is not a table.`)
      const isEmpty = !entries.some(({ table }) => same(table, inline.path))
      return splice(inline.start + 1, inline.start + 1, ` ${line(inline.path)}${isEmpty ? ' ' : ','}`)
    }
    // A table that dotted keys have opened may not get a header too.
    const isUnderHeader = (table: Path): boolean => table.length <= parent.length
    const sibling = entries
      .filter((entry) => startsWith(entry.path, parent) && isUnderHeader(entry.table))
      .at(-1)
    if (sibling) return addLineAfter(sibling.end, line(sibling.table))
    const header = headers.find((found) => same(found.path, parent))
    if (header) return addLineAfter(header.end, line(parent))
    if (parent.length === 0) {
      // Editors look for the schema's comment in the first line.
      if (text().startsWith('#:')) return addLineAfter(0, line([]))
      return splice(0, 0, `${line([])}\n${text() === '' ? '' : '\n'}`)
    }
    const gap = text() === '' ? '' : text().endsWith('\n') ? '\n' : '\n\n'
    splice(text().length, text().length, `${gap}[${dotted(parent)}]\n${line(parent)}\n`)
  }

  return {
    get: (...path) => entryAt(path)?.value,
    keys(...prefix) {
      const { entries, headers } = scan()
      const inside = [...entries, ...headers].filter(({ path }) => startsWith(path, prefix))
      return [...new Set(inside.flatMap(({ path }) => path[prefix.length] ?? []))]
    },
    set(path, value) {
      const entry = entryAt(path)
      if (entry) splice(entry.start, entry.end, spell(value))
      else add(path, value)
    },
    prepend(path, item) {
      const { start, value } = entryAt(path)!
      const indent = /^\r?\n([ \t]*)/.exec(text().slice(start + 1))?.[1]
      const comma = (value as unknown[]).length > 0 ? ', ' : ''
      splice(start + 1, start + 1, indent === undefined ? spell(item) + comma : `\n${indent}${spell(item)},`)
    },
  }
}
