import { dirname, join, normalize, resolve } from 'node:path'
import ts from 'typescript'
import { DEFAULT_TRANSFORM, ENTRY, PATTERN, presetHasTransform, SETUP } from '../../hosts/jest/config.js'
import { type Command, optionOf } from '../edit/commands.js'
import { Editor } from '../edit/editor.js'
import { type Json, memberOf, membersOf, openJson } from '../edit/json.js'
import { MANIFEST, type Manifest } from '../edit/manifest.js'
import { type Outcome, UnsafeEdit } from '../edit/outcome.js'
import { addImport, importStatement } from '../edit/plugin.js'
import { exportedOptions } from '../edit/slots.js'
import { hasSyntaxErrors, parse, type Source, valueOf } from '../edit/syntax.js'
import type { Workspace } from '../edit/workspace.js'

const CONFIGS = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'].map((end) => `jest.config.${end}`)
const BINARY = /(^|\/)(\.bin\/jest|jest\/bin\/jest(\.js)?)$/
const member = (key: string, value: string): string => `${JSON.stringify(key)}: ${JSON.stringify(value)}`
const OURS = member(PATTERN, ENTRY)
const EXTRACTOR = member('dependencyExtractor', ENTRY)
const SETUP_FILES = `"setupFiles": ["${SETUP}"]`
const WITH_BABEL = [OURS, ...Object.entries(DEFAULT_TRANSFORM).map(([key, value]) => member(key, value))]
const transformOf = (members: readonly string[]): string => `"transform": { ${members.join(', ')} }`
const JSON_LINES = [transformOf([OURS, '...']), EXTRACTOR]
const SCRIPT_LINES = [`import { withZerive } from '${ENTRY}'`, 'export default withZerive(config)']

export function setUpJest(workspace: Workspace, manifest: Manifest): Outcome[] {
  // It refuses a config with options that it does not know.
  if (manifest.dependsOn('react-scripts')) return []
  const calls = [
    ...manifest.callsOf('jest'),
    ...manifest.callsOf('node').filter(({ args }) => args.some((arg) => BINARY.test(arg))),
  ]
  const configOf = (call: Command): string | undefined => optionOf(call, '-c', '--config')
  const section = manifest.field('jest')
  const usual = [
    ...CONFIGS.filter((name) => workspace.has(name)),
    ...(section ? [textOf(section) ?? MANIFEST] : []),
  ]
  const overrides = calls.filter(
    (call) => optionOf(call, '--preset', '--transform') ?? configOf(call)?.startsWith('{'),
  )
  const runsUsual = calls.length === 0 ? manifest.dependsOn('jest') : calls.some((call) => !configOf(call))
  if (usual.length === 0 && runsUsual && overrides.length === 0) usual.push(MANIFEST)

  const names = new Set([...usual, ...calls.flatMap((call) => configOf(call) ?? [])].map(normalize))
  const outcomes = overrides.map(({ script }): Outcome => {
    const message = `the script "${script}" gives Jest its transformers. Move them to a config, with`
    return { kind: 'manual', file: MANIFEST, message, lines: JSON_LINES }
  })
  // A config's projects join the set as they are found.
  for (const name of names) {
    if (!workspace.has(name)) continue
    const addProject = (path: string): void => {
      const place = join(dirname(name), path.replace('<rootDir>', '.'))
      const config = [place, ...CONFIGS.map((file) => join(place, file))].find((file) => workspace.has(file))
      if (config) return void names.add(config)
      const message = `Jest's project ${path} has a config of its own. Run init there, or add to it`
      outcomes.push({ kind: 'manual', file: name, message, lines: JSON_LINES })
    }
    const isJson = name.endsWith('.json')
    try {
      outcomes.push(
        isJson ? editJson(workspace, manifest, name, addProject) : wrapExport(workspace, name, addProject),
      )
    } catch (error) {
      if (!(error instanceof UnsafeEdit)) throw error
      const message = `${error.message}. Add this to Jest's config`
      outcomes.push({ kind: 'manual', file: name, message, lines: isJson ? JSON_LINES : SCRIPT_LINES })
    }
  }
  return outcomes
}

function textOf(node: ts.Node | undefined): string | undefined {
  return node && ts.isStringLiteralLike(node) ? node.text : undefined
}

function elementsOf(node: ts.Node | undefined): readonly ts.Node[] {
  return node && ts.isArrayLiteralExpression(node) ? node.elements : []
}

type AddProject = (path: string) => void

function editJson(workspace: Workspace, manifest: Manifest, file: string, addProject: AddProject): Outcome {
  const own = file === MANIFEST ? undefined : openJson(workspace, file)
  const config = file.endsWith(MANIFEST)
    ? own
      ? memberOf(own.root, 'jest')
      : manifest.field('jest')
    : own?.root
  // Gathered first, so that a config that cannot be edited stays whole.
  const edits: { line: string; apply(json: Json): void }[] = []
  const hasJsdom = manifest.dependsOn('jest-environment-jsdom')
  const isOurs = (value: ts.Node): boolean => textOf(elementsOf(value)[0] ?? value) === ENTRY

  function visit(object: ts.Node): void {
    if (!ts.isObjectLiteralExpression(object)) throw new UnsafeEdit("Jest's options are not an object")
    const projects = elementsOf(memberOf(object, 'projects'))
    for (const project of projects) {
      if (ts.isStringLiteral(project)) addProject(project.text)
      else visit(project)
    }
    const transform = memberOf(object, 'transform')
    const added = memberOf(object, 'dependencyExtractor') ? [] : [EXTRACTOR]
    if (!transform) {
      added.unshift(transformOf(presetTransforms(workspace, file, object) ? [OURS] : WITH_BABEL))
    } else if (!ts.isObjectLiteralExpression(transform)) {
      throw new UnsafeEdit('its `transform` is not an object')
    } else if (![...membersOf(transform).values()].some(isOurs)) {
      edits.push({ line: OURS, apply: ({ editor }) => editor.prepend(transform, OURS) })
    }
    const setupFiles = memberOf(object, 'setupFiles')
    if (hasJsdom && !setupFiles) added.push(SETUP_FILES)
    else if (
      hasJsdom &&
      ts.isArrayLiteralExpression(setupFiles!) &&
      !setupFiles.elements.some((path) => textOf(path) === SETUP)
    )
      edits.push({ line: SETUP_FILES, apply: ({ editor }) => editor.prepend(setupFiles, `"${SETUP}"`) })
    // As one item: two that go in after the same member would each bring a comma for it.
    const line = added.join(', ')
    if (line) edits.push({ line, apply: ({ editor }) => editor.append(object, line) })
  }

  if (config) visit(config)
  else {
    const line = `"jest": { ${[transformOf(WITH_BABEL), EXTRACTOR, ...(hasJsdom ? [SETUP_FILES] : [])].join(', ')} }`
    edits.push({ line, apply: ({ editor, root }) => editor.append(root, line) })
  }
  if (edits.length === 0) return { kind: 'ready', file, message: `uses ${ENTRY}` }
  const apply = (json: Json): void => edits.forEach((edit) => edit.apply(json))
  if (own) {
    apply(own)
    workspace.write(file, own.editor.toString())
  } else manifest.edit(apply)
  return {
    kind: 'changed',
    file,
    message: 'added the transformer for Jest',
    lines: edits.map(({ line }) => line),
  }
}

function presetTransforms(workspace: Workspace, file: string, config: ts.Node): boolean {
  const preset = textOf(memberOf(config, 'preset'))
  const rootDir = resolve(workspace.path(dirname(file)), textOf(memberOf(config, 'rootDir')) ?? '.')
  try {
    return preset !== undefined && presetHasTransform(preset, rootDir)
  } catch {
    throw new UnsafeEdit(`its preset ${preset} does not load`)
  }
}

/** The function sees the finished config, however the file computes it. */
function wrapExport(workspace: Workspace, file: string, addProject: AddProject): Outcome {
  const source = parse(file, workspace.read(file))
  for (const node of source.nodes) {
    const projects = memberOf(node, 'projects')
    for (const project of elementsOf(projects && valueOf(source, projects)))
      if (ts.isStringLiteralLike(project)) addProject(project.text)
  }
  if (source.nodes.some((node) => textOf(node) === ENTRY))
    return { kind: 'ready', file, message: `uses ${ENTRY}` }

  const editor = new Editor(source.file)
  for (const config of wrappable(source)) {
    editor.insert(config.getStart(), 'withZerive(')
    editor.insert(config.end, ')')
  }
  const statement = importStatement(source, '{ withZerive }', ENTRY).replace(').default', ')')
  addImport(editor, statement)
  workspace.write(file, editor.toString())
  return { kind: 'changed', file, message: "wrapped Jest's config", lines: [statement, 'withZerive(...)'] }
}

function wrappable(source: Source): ts.Node[] {
  if (hasSyntaxErrors(source)) throw new UnsafeEdit('it has syntax errors')
  if (source.nodes.some((node) => ts.isIdentifier(node) && node.text === 'withZerive'))
    throw new UnsafeEdit('it has a `withZerive` of its own')
  const configs = exportedOptions(source)
  const last = configs.at(-1)
  if (!last) throw new UnsafeEdit('its options were not found')
  // The function makes a copy, which would miss a later change.
  if (source.file.statements.some((next) => next.pos >= last.end && ts.isExpressionStatement(next)))
    throw new UnsafeEdit('it goes on after it exports its options')
  if (ts.isFunctionDeclaration(last)) throw new UnsafeEdit('it exports a function declaration')
  return configs
}
