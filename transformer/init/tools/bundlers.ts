import { normalize } from 'node:path'
import ts from 'typescript'
import { optionOf } from '../edit/commands.js'
import { memberOf } from '../edit/json.js'
import { MANIFEST, type Manifest } from '../edit/manifest.js'
import { type Outcome, UnsafeEdit } from '../edit/outcome.js'
import { addPlugin, type PluginHost, pluginLines } from '../edit/plugin.js'
import { esbuildOptions, exportedOptions } from '../edit/slots.js'
import { parse, type Source, specifiersOf } from '../edit/syntax.js'
import type { Workspace } from '../edit/workspace.js'
import { setUpNext } from './next.js'

const VITE: PluginHost = { entry: 'zerive/vite', key: 'plugins', optionsOf: viteOptions }
const TSUP: PluginHost = { entry: 'zerive/esbuild', key: 'esbuildPlugins', optionsOf: exportedOptions }
const ESBUILD: PluginHost = { entry: 'zerive/esbuild', key: 'plugins', optionsOf: esbuildOptions }
const ROLLUP: PluginHost = { entry: 'zerive/rollup', key: 'plugins', optionsOf: exportedOptions }
const ROLLDOWN: PluginHost = { ...ROLLUP, entry: 'zerive/rolldown', alternatives: ['zerive/rollup'] }
const WEBPACK: PluginHost = { ...ROLLUP, entry: 'zerive/webpack', alternatives: ['zerive/loader'] }
const RSPACK: PluginHost = {
  ...ROLLUP,
  entry: 'zerive/rspack',
  alternatives: ['zerive/webpack', 'zerive/loader'],
}
const RSBUILD: PluginHost = {
  ...ROLLUP,
  entry: 'zerive/rsbuild',
  alternatives: ['zerive/rspack', 'zerive/webpack', 'zerive/loader'],
}

const SCRIPT_FILE = /\.[cm]?[jt]s$/
const spellings = (stem: string): string[] =>
  ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((end) => `${stem}.${end}`)

function viteOptions(source: Source): ts.Node[] {
  if (source.nodes.some((node) => memberOf(memberOf(node, 'test'), 'projects'))) {
    throw new UnsafeEdit('each of its `projects` has plugins of its own')
  }
  return exportedOptions(source)
}

export function setUpBundlers(workspace: Workspace, manifest: Manifest): Outcome[] {
  const existing = (names: readonly string[]): string[] =>
    [...new Set(names.map(normalize))].filter((name) => SCRIPT_FILE.test(name) && workspace.has(name))
  const importsOf = (name: string): string[] =>
    specifiersOf(parse(name, workspace.read(name))).map(({ text }) => text)
  const configsOf = (tool: string): string[] =>
    existing([
      ...spellings(`${tool}.config`),
      ...manifest.callsOf(tool).flatMap((command) => optionOf(command, '-c', '--config') ?? []),
    ])
  const runs = (tool: string): boolean => manifest.callsOf(tool).length > 0
  const uses = (tool: string): boolean => runs(tool) || manifest.dependsOn(tool)
  const edit = (host: PluginHost, files: readonly string[]): Outcome[] =>
    files.map((file) => addPlugin(workspace, file, host))
  const ask = (host: PluginHost, file: string, message: string): Outcome => ({
    kind: 'manual',
    file,
    message,
    lines: pluginLines(host),
  })

  function create(host: PluginHost, tool: string): Outcome {
    const file = `${tool}.config.${manifest.isModule ? 'js' : 'mjs'}`
    const lines = pluginLines(host)
    workspace.write(file, `${lines[0]}\n\nexport default {\n  ${lines[1]},\n}\n`)
    return { kind: 'created', file, message: 'with the plugin', lines }
  }

  function vite(): Outcome[] {
    const own = configsOf('vite')
    const tests = configsOf('vitest').filter((name) => !own.includes(name))
    // One that builds on Vite's config gets the plugin from there.
    const inherits = (name: string): boolean =>
      own.length > 0 && importsOf(name).some((path) => /^\.\/vite\.config\b/.test(path))
    const outcomes = edit(VITE, [...own, ...tests.filter((name) => !inherits(name))])
    if (own.length > 0) return outcomes
    if (runs('vite') || (uses('vite') && !uses('vitest'))) return [...outcomes, create(VITE, 'vite')]
    // `ng test` runs Vitest on what Angular has built, and reads no config.
    if (workspace.has('angular.json') && !runs('vitest')) return outcomes
    return tests.length === 0 && uses('vitest') ? [create(VITE, 'vitest')] : outcomes
  }

  /** tsup and tsdown, which also take their options from JSON. */
  function packager(host: PluginHost, tool: string): Outcome[] {
    const configs = configsOf(tool)
    if (configs.length > 0) return edit(host, configs)
    // A new config file would hide these options.
    const json = workspace.has(`${tool}.config.json`)
      ? `${tool}.config.json`
      : manifest.field(tool) && MANIFEST
    if (json)
      return [
        ask(host, json, `JSON cannot hold a plugin. Move ${tool}'s options to ${tool}.config.ts, and add`),
      ]
    if (manifest.callsOf(tool).some(({ args }) => args.includes('--no-config')))
      return [ask(host, MANIFEST, `${tool} runs with --no-config. Give it a config file, with`)]
    return uses(tool) ? [create(host, tool)] : []
  }

  function rsbuild(): Outcome[] {
    const configs = configsOf('rsbuild')
    return configs.length === 0 && runs('rsbuild') ? [create(RSBUILD, 'rsbuild')] : edit(RSBUILD, configs)
  }

  function esbuild(): Outcome[] {
    const usual = ['build', 'esbuild', 'esbuild.config', 'scripts/build'].flatMap(spellings)
    const named = manifest.callsOf('node', 'tsx', 'ts-node', 'bun').flatMap(({ args }) => args)
    const scripts = existing([...usual, ...named]).filter((name) => importsOf(name).includes('esbuild'))
    const message = "esbuild's command line takes no plugins. Call its build() from a script, with"
    return [...edit(ESBUILD, scripts), ...(runs('esbuild') ? [ask(ESBUILD, MANIFEST, message)] : [])]
  }

  function configured(host: PluginHost, tool: string): Outcome[] {
    const configs = configsOf(tool)
    if (configs.length > 0 || !runs(tool)) return edit(host, configs)
    return [ask(host, MANIFEST, `${tool} runs without a config file. Give it one, with`)]
  }

  return [
    ...vite(),
    ...packager(TSUP, 'tsup'),
    ...packager(ROLLDOWN, 'tsdown'),
    ...esbuild(),
    ...configured(ROLLUP, 'rollup'),
    ...configured(ROLLDOWN, 'rolldown'),
    ...configured(WEBPACK, 'webpack'),
    ...configured(RSPACK, 'rspack'),
    ...rsbuild(),
    ...setUpNext(workspace, manifest),
  ]
}
