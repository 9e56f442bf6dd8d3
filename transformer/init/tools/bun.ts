import { normalize } from 'node:path'
import ts from 'typescript'
import { type Command, optionOf } from '../edit/commands.js'
import { MANIFEST, type Manifest } from '../edit/manifest.js'
import type { Outcome } from '../edit/outcome.js'
import { addPlugin, type PluginHost, pluginLines } from '../edit/plugin.js'
import { openSettings, spell, stringsOf } from '../edit/settings.js'
import { parse, type Source, specifiersOf } from '../edit/syntax.js'
import type { Workspace } from '../edit/workspace.js'

const BUNFIG = 'bunfig.toml'
const PRELOAD = 'zerive/bun/preload'
const SCRIPT_FILE = /\.[cm]?[jt]sx?$/
const BUILD: PluginHost = { entry: 'zerive/bun', key: 'plugins', optionsOf: buildOptions }

function buildOptions(source: Source): ts.Node[] {
  const importsBun = specifiersOf(source).some(({ text }) => text === 'bun')
  const callee = importsBun ? /^(bun\.)?build$/i : /^Bun\.build$/
  return source.nodes
    .filter(ts.isCallExpression)
    .flatMap((call) => (callee.test(call.expression.getText()) && call.arguments[0]) || [])
}

/** As opposed to Bun the package manager. */
function runsCode({ args }: Command): boolean {
  return args.includes('test') || args.includes('build') || args.some((arg) => SCRIPT_FILE.test(arg))
}

export function setUpBun(workspace: Workspace, manifest: Manifest): Outcome[] {
  // In `bun run build`, that is the name of a script.
  const calls = manifest
    .callsOf('bun')
    .filter((call) =>
      call.args[0] === 'run' ? call.args.some((arg) => SCRIPT_FILE.test(arg)) : runsCode(call),
    )
  const hasTypes = manifest.dependsOn('@types/bun') || manifest.dependsOn('bun-types')
  if (calls.length === 0 && !hasTypes && !workspace.has(BUNFIG)) return []

  const named = calls.flatMap((call) => optionOf(call, '--config', '-c') ?? [])
  const configs = new Set([
    BUNFIG,
    ...named.map(normalize).filter((name) => name.endsWith('.toml') && workspace.has(name)),
  ])
  const usual = ['build', 'scripts/build'].flatMap((stem) =>
    ['ts', 'js', 'mts', 'mjs'].map((end) => `${stem}.${end}`),
  )
  const scripts = [...new Set([...usual, ...calls.flatMap(({ args }) => args)].map(normalize))].filter(
    (name) =>
      SCRIPT_FILE.test(name) &&
      workspace.has(name) &&
      buildOptions(parse(name, workspace.read(name))).length > 0,
  )
  return [
    ...[...configs].map((file) => addPreload(workspace, file)),
    ...scripts.map((file) => addPlugin(workspace, file, BUILD)),
    ...calls
      .filter(({ args }) => args[0] === 'build')
      .map(({ script }): Outcome => ({
        kind: 'manual',
        file: MANIFEST,
        message: `the script "${script}" runs \`bun build\`, which takes no plugins. Call Bun.build() from a script, with`,
        lines: pluginLines(BUILD),
      })),
  ]
}

/** `bun test` reads only its own list. Zerive comes first, since another preloaded file may use it. */
function addPreload(workspace: Workspace, file: string): Outcome {
  const kind = workspace.has(file) ? 'changed' : 'created'
  const settings = openSettings(workspace, file)
  const lines: string[] = []
  for (const path of [['preload'], ['test', 'preload']]) {
    const value = settings.get(...path)
    if (stringsOf(value).includes(PRELOAD)) continue
    const list = [PRELOAD, ...stringsOf(value)]
    if (Array.isArray(value)) settings.prepend(path, PRELOAD)
    else settings.set(path, list)
    lines.push(`${path.join('.')} = ${spell(list)}`)
  }
  return lines.length > 0
    ? { kind, file, message: 'preloads the plugin', lines }
    : { kind: 'ready', file, message: `uses ${PRELOAD}` }
}
