import { normalize, posix } from 'node:path'
import ts from 'typescript'
import { COPIES } from '../../hosts/ahead/copy.js'
import { type Command, optionOf } from '../edit/commands.js'
import { addToSection, memberOf, membersOf, openJson } from '../edit/json.js'
import { MANIFEST, type Manifest } from '../edit/manifest.js'
import type { Outcome } from '../edit/outcome.js'
import { deleteBuildInfo, TSCONFIG } from '../edit/tsconfig.js'
import type { Workspace } from '../edit/workspace.js'
import { withoutPlugin } from './others.js'

const ENTRY = 'zerive/nest'
const PLUGINS = `"plugins": ["${ENTRY}"]`
const CONFIG = 'nest-cli.json'

const textOf = (node: ts.Node | undefined): string | undefined =>
  node && ts.isStringLiteral(node) ? node.text : undefined

export function setUpNest(workspace: Workspace, manifest: Manifest): Outcome[] {
  const calls = manifest.callsOf('nest').filter(({ args }) => args[0] === 'build' || args[0] === 'start')
  const usual = [CONFIG, `.${CONFIG}`].find((name) => workspace.has(name))
  const configOf = (call: Command): string => normalize(optionOf(call, '-c', '--config') ?? usual ?? CONFIG)
  const files = new Set([...(usual ? [usual] : []), ...calls.map(configOf)])
  return [...files].flatMap((file) => {
    const own = calls.filter((call) => configOf(call) === file)
    if (workspace.has(file)) return setUpConfig(workspace, manifest, file, own)
    if (file !== CONFIG) return []
    workspace.write(file, '{\n  "sourceRoot": "src"\n}\n')
    return setUpConfig(workspace, manifest, file, own).map((outcome): Outcome =>
      outcome.kind === 'changed' ? { ...outcome, kind: 'created', message: 'with the plugin' } : outcome,
    )
  })
}

function setUpConfig(workspace: Workspace, manifest: Manifest, file: string, calls: Command[]): Outcome[] {
  const json = openJson(workspace, file)
  const shared = memberOf(json.root, 'compilerOptions')
  const apps = [...membersOf(memberOf(json.root, 'projects')).values()].map((app) =>
    memberOf(app, 'compilerOptions'),
  )
  const builders = new Set(
    [shared, ...apps].flatMap((options) =>
      (calls.length > 0 ? calls : [undefined]).map((call) => builderOf(options, shared, call)),
    ),
  )
  const others = [...builders]
    .filter((builder) => builder !== 'tsc')
    .map((builder) =>
      builder === 'swc'
        ? withSwc(manifest, json.root, calls)
        : withOtherBuilder(workspace, manifest, file, builder),
    )
  // With any plugin, webpack's builder checks types in another way.
  if (!builders.has('tsc')) return others

  // An app's own list replaces the shared one.
  const lists = [shared, ...apps].flatMap((options) => memberOf(options, 'plugins') ?? [])
  const lines = [PLUGINS]
  const isOurs = (plugin: ts.Node): boolean => textOf(memberOf(plugin, 'name') ?? plugin) === ENTRY
  if (!lists.every(ts.isArrayLiteralExpression) || (shared && !ts.isObjectLiteralExpression(shared)))
    return [
      { kind: 'manual', file, message: 'it has no list of plugins. Add to compilerOptions', lines },
      ...others,
    ]
  const lacking = lists.filter((list) => !list.elements.some(isOurs))
  const hasShared = memberOf(shared, 'plugins') !== undefined
  if (hasShared && lacking.length === 0) return [{ kind: 'ready', file, message: `uses ${ENTRY}` }, ...others]
  for (const list of lacking) json.editor.prepend(list, `"${ENTRY}"`)
  if (!hasShared) addToSection(json, 'compilerOptions', PLUGINS)
  workspace.write(file, json.editor.toString())
  const deleted = deleteBuildInfo(workspace, tsconfigsOf(workspace, [shared, ...apps], calls))
  return [{ kind: 'changed', file, message: 'added the plugin', lines }, ...deleted, ...others]
}

function tsconfigsOf(workspace: Workspace, sections: (ts.Node | undefined)[], calls: Command[]): string[] {
  return [
    ['tsconfig.build.json', TSCONFIG].find((name) => workspace.has(name)),
    ...calls.map((call) => optionOf(call, '-p', '--path')),
    ...sections.flatMap((options) => [
      textOf(memberOf(options, 'tsConfigPath')),
      textOf(memberOf(memberOf(memberOf(options, 'builder'), 'options'), 'configPath')),
    ]),
  ].filter((name): name is string => name !== undefined && workspace.has(name))
}

/** The command line wins over an app's options, and those over the shared ones. */
function builderOf(own: ts.Node | undefined, shared: ts.Node | undefined, call: Command | undefined): string {
  const option = (key: string): ts.Node | undefined => memberOf(own, key) ?? memberOf(shared, key)
  if (call?.args.includes('--tsc')) return 'tsc'
  if (call?.args.includes('--webpack') || option('webpack')?.kind === ts.SyntaxKind.TrueKeyword)
    return 'webpack'
  const builder = option('builder')
  return (call && optionOf(call, '-b', '--builder')) ?? textOf(memberOf(builder, 'type') ?? builder) ?? 'tsc'
}

/** The file to deploy gets another name, which scripts and images outside package.json may hold. So the user decides. */
function withSwc(manifest: Manifest, config: ts.Node, calls: Command[]): Outcome {
  const generates = manifest
    .callsOf('zerive')
    .some(({ args }) => args[0] === 'generate' && args.includes('nest'))
  if (generates && calls.length === 0)
    return { kind: 'ready', file: MANIFEST, message: 'runs Nest under zerive generate' }
  const entry = textOf(memberOf(config, 'entryFile')) ?? 'main'
  const source = posix.join(textOf(memberOf(config, 'sourceRoot')) ?? 'src', `${entry}.ts`)
  const commands = calls.length > 0 ? calls.map(({ spelled }) => spelled) : [['build'], ['start']]
  return {
    kind: 'manual',
    file: MANIFEST,
    message: `Nest's swc builder runs no plugins. Use its tsc builder, or ignore ${COPIES} in Git, deploy ${entry}.zerive.js in place of ${entry}.js, and run`,
    lines: commands.map(([verb, ...rest]) =>
      [
        `zerive generate ${source} -- nest ${verb}`,
        ...(verb === 'start' ? [`--entryFile ${entry}.zerive`] : []),
        ...rest,
      ].join(' '),
    ),
  }
}

function withOtherBuilder(workspace: Workspace, manifest: Manifest, file: string, builder: string): Outcome {
  if (builder !== 'webpack' && builder !== 'rspack')
    return withoutPlugin(manifest, `Nest's ${builder} builder runs no plugins, as its tsc builder does`)
  const config = `${builder}.config.js`
  const entry = `zerive/${builder}`
  if (workspace.has(config) && workspace.read(config).includes(entry))
    return { kind: 'ready', file: config, message: `gives ${entry} to Nest` }
  return {
    kind: 'manual',
    file,
    message: `Nest's ${builder} builder is not set up. Use its tsc builder, or put this in ${config}`,
    lines: manifest.isModule
      ? [
          `import zerive from '${entry}'`,
          'export default (options) => ({ plugins: [zerive(), ...options.plugins] })',
        ]
      : [
          `const zerive = require('${entry}')`,
          'module.exports = (options) => ({ plugins: [zerive(), ...options.plugins] })',
        ],
  }
}
