import ts from 'typescript'
import { isCopy, sourceOf } from '../../hosts/ahead/copy.js'
import type { Command } from '../edit/commands.js'
import { ignoreCopies } from '../edit/ignore.js'
import { memberOf, membersOf, openJson } from '../edit/json.js'
import { MANIFEST, type Manifest } from '../edit/manifest.js'
import type { Outcome } from '../edit/outcome.js'
import type { Workspace } from '../edit/workspace.js'

export const ANGULAR = 'angular.json'
const KEY = 'fileReplacements'
/** The builders that have that option. The dev server and the unit tests take it from their build target. */
const BUILDER =
  /(:(application|browser|browser-esbuild|server)|-angular:karma|^@angular\/build:karma|-webpack:karma)$/
/** With no argument, as in `npm run ng build`, it may be any of them. */
const COMPILES = /^(|build|b|serve|s|dev|test|t|run|e2e|e|deploy|extract-i18n)$/

const textOf = (node: ts.Node | undefined): string => (node && ts.isStringLiteral(node) ? node.text : '')

function targetsOf(root: ts.Node): ts.Expression[] {
  return [...membersOf(memberOf(root, 'projects')).values()]
    .flatMap((project) => [
      ...membersOf(memberOf(project, 'architect') ?? memberOf(project, 'targets')).values(),
    ])
    .filter((target) => BUILDER.test(textOf(memberOf(target, 'builder'))))
}

/** Angular's builder takes no plugins, so each `ng` that compiles runs under `zerive generate`. */
export function setUpAngular(
  workspace: Workspace,
  manifest: Manifest,
  replacements: Map<Command, string>,
): Outcome[] {
  if (!workspace.has(ANGULAR)) return []
  const ask = (file: string, message: string, ...lines: string[]): Outcome[] => [
    { kind: 'manual', file, message, lines },
  ]
  if (targetsOf(openJson(workspace, ANGULAR).root).length === 0) {
    return ask(
      ANGULAR,
      `none of its builders has \`${KEY}\`. Build what uses Zerive as a package of its own, with`,
      'zerive build',
    )
  }
  const calls = manifest.callsOf('ng').filter(({ args }) => COMPILES.test(args[0] ?? ''))
  if (calls.length === 0 && !manifest.callsOf('zerive').some(({ args }) => args[0] === 'generate')) {
    return ask(MANIFEST, 'no script runs `ng`. Run it as', 'npx zerive generate -- ng build')
  }
  for (const call of calls) replacements.set(call, ['zerive generate -- ng', ...call.spelled].join(' '))
  return ignoreCopies(workspace)
}

/** Makes every build take these copies in place of their sources, and no others. False if it does already. */
export function listReplacements(workspace: Workspace, copies: readonly string[]): boolean {
  const { editor, root } = openJson(workspace, ANGULAR)
  const { file, newline } = editor
  const names = copies.map((path) => workspace.nameOf(path).replaceAll('\\', '/'))
  const step = /^[ \t]+(?=")/m.exec(file.text)?.[0] ?? '  '
  const indentOf = (node: ts.Node): string =>
    /^[ \t]*/.exec(file.text.slice(file.text.lastIndexOf('\n', node.getStart(file)) + 1))![0]
  const spell = (kept: readonly string[], added: readonly string[], indent: string): string => {
    const items = [
      ...kept,
      ...added.map(
        (name) => `{ "replace": ${JSON.stringify(sourceOf(name))}, "with": ${JSON.stringify(name)} }`,
      ),
    ]
    return items.length === 0
      ? '[]'
      : `[${items.map((item) => newline + indent + step + item).join(',')}${newline}${indent}]`
  }

  function update(list: ts.Node | undefined): void {
    if (!list || !ts.isArrayLiteralExpression(list)) return
    const withOf = (item: ts.Node): string => textOf(memberOf(item, 'with'))
    const theirs = list.elements.filter((item) => !isCopy(withOf(item)))
    const pathAt = (item: ts.Node, key: string): string => workspace.path(textOf(memberOf(item, key)))
    // A file that the user replaces stays as the user has it.
    const taken = new Set(theirs.map((item) => pathAt(item, 'replace')))
    const wanted = names.filter((name) => !taken.has(workspace.path(sourceOf(name))))
    if (list.elements.map(withOf).filter(isCopy).join() === wanted.join()) return
    editor.replace(
      list,
      spell(
        theirs.map((item) => item.getFullText(file).trim()),
        wanted,
        indentOf(list),
      ),
    )
  }

  for (const target of targetsOf(root)) {
    const options = memberOf(target, 'options')
    if (memberOf(options, KEY) || names.length === 0) update(memberOf(options, KEY))
    else if (options && ts.isObjectLiteralExpression(options))
      editor.append(options, `"${KEY}": ${spell([], names, indentOf(options) + step)}`)
    else if (ts.isObjectLiteralExpression(target))
      editor.append(target, `"options": { "${KEY}": ${spell([], names, indentOf(target) + step)} }`)
    // A configuration's list takes the place of the one in the options.
    for (const configuration of membersOf(memberOf(target, 'configurations')).values())
      update(memberOf(configuration, KEY))
  }
  if (editor.toString() === file.text) return false
  workspace.write(ANGULAR, editor.toString())
  return true
}
