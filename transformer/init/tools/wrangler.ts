import { dirname, join, normalize, relative } from 'node:path'
import ts from 'typescript'
import { copyOf, isCopy, sourceOf } from '../../hosts/ahead/copy.js'
import {
  createResolver,
  isScript,
  parseScript,
  reachedFrom,
  specifiersIn,
} from '../../hosts/ahead/imports.js'
import { ProjectService } from '../../hosts/compile/service.js'
import { normalizePath } from '../../hosts/compile/tsconfig.js'
import { type Command, optionOf } from '../edit/commands.js'
import { ignoreCopies } from '../edit/ignore.js'
import { MANIFEST, type Manifest } from '../edit/manifest.js'
import type { Outcome } from '../edit/outcome.js'
import { openSettings, type Setting, spell, stringsOf } from '../edit/settings.js'
import type { Workspace } from '../edit/workspace.js'

/** In the order in which Wrangler looks. */
const CONFIGS = ['wrangler.json', 'wrangler.jsonc', 'wrangler.toml']
const TYPESCRIPT = /\.([cm]?ts|tsx)$/

const between = (from: string, to: string): string => relative(from, to).replaceAll('\\', '/')
const quote = (word: string): string => (/^[\w@./-]+$/.test(word) ? word : `"${word}"`)

/**
 * Wrangler takes no plugins. Its custom build writes copies with the generated code, and `main` names the entry's.
 * Wrangler still bundles, so its rules, aliases and Node compatibility apply as before.
 */
export function setUpWrangler(
  workspace: Workspace,
  manifest: Manifest,
  replacements: Map<Command, string>,
): Outcome[] {
  // Then Vite compiles the Worker.
  if (manifest.dependsOn('@cloudflare/vite-plugin')) return []
  const calls = manifest.callsOf('wrangler')
  const named = calls.flatMap((call) => optionOf(call, '-c', '--config') ?? []).map(normalize)
  const files = [...new Set([...CONFIGS.filter((name) => workspace.has(name)).slice(0, 1), ...named])]
  const workers = files
    .filter((file) => workspace.has(file))
    .flatMap((file) => setUpConfig(workspace, file) ?? [])

  const overriding = calls.flatMap(({ script, args }): Outcome[] => {
    const entry = args.find((arg) => TYPESCRIPT.test(arg) && isScript(arg) && !isCopy(arg))
    if (entry === undefined || !/^(dev|deploy|versions)$/.test(args[0] ?? '')) return []
    const message = `the script "${script}" gives Wrangler an entry. Remove it, run init again, and have in Wrangler's config`
    return [{ kind: 'manual', file: MANIFEST, message, lines: [`main = ${spell(entry)}`] }]
  })
  if (workers.length === 0) return overriding

  // These tests load `main`, and run no custom build.
  if (
    ['@cloudflare/vitest-pool-workers', '@cloudflare/vitest-plugin'].some((name) => manifest.dependsOn(name))
  ) {
    const entries = workers
      .flatMap(({ entries }) => entries)
      .map((path) => quote(between(workspace.path('.'), path)))
    for (const call of manifest.callsOf('vitest'))
      replacements.set(call, ['zerive generate', ...entries, '-- vitest', ...call.spelled].join(' '))
  }
  return [...workers.map(({ outcome }) => outcome), ...ignoreCopies(workspace), ...overriding]
}

/** The local files that an entry reaches. */
function filesOf(entry: string): string[] {
  const service = new ProjectService()
  const resolve = createResolver((importer) => service.optionsOf(importer))
  return reachedFrom([entry], (path) =>
    specifiersIn(parseScript(path, ts.sys.readFile(path) ?? '')).flatMap(
      ({ text }) => resolve(text, path) ?? [],
    ),
  )
}

/** Undefined if no `main` leads to TypeScript: then another tool has compiled it. */
function setUpConfig(
  workspace: Workspace,
  file: string,
): { outcome: Outcome; entries: string[] } | undefined {
  const settings = openSettings(workspace, file)
  const folder = workspace.path(dirname(file))
  const scopes = [[], ...settings.keys('env').map((name) => ['env', name])]
  const mains = scopes.flatMap((scope) =>
    stringsOf(settings.get(...scope, 'main'))
      .map((main) => ({ scope, main, entry: normalizePath(join(folder, sourceOf(main))) }))
      .filter(({ entry }) => isScript(entry) && workspace.has(entry))
      .map((found) => ({ ...found, files: filesOf(found.entry) }))
      .filter(({ files }) => files.some((path) => TYPESCRIPT.test(path))),
  )
  if (mains.length === 0) return undefined

  const lines: string[] = []
  const set = (path: string[], value: Setting): void => {
    settings.set(path, value)
    lines.push(`${path.join('.')} = ${spell(value)}`)
  }
  for (const { scope, main } of mains) if (!isCopy(main)) set([...scope, 'main'], copyOf(main))
  const entries = [...new Set(mains.map(({ entry }) => entry))]
  // With a custom build, Wrangler watches these alone. Its own folder would not do, since it writes there.
  const watched = new Set(
    mains.flatMap(({ files }) => files).map((path) => /^(\.\.\/)*[^/]+/.exec(between(folder, path))![0]),
  )

  // An environment inherits `build` whole, or not at all.
  for (const scope of scopes.filter(
    (scope) => scope.length === 0 || settings.keys(...scope).includes('build'),
  )) {
    const get = (key: string): string[] => stringsOf(settings.get(...scope, 'build', key))
    const [command] = get('command')
    const cwd = workspace.path(get('cwd')[0] ?? '.')
    const paths = entries.map((entry) => quote(between(cwd, entry)))
    const missing = command?.includes('zerive generate')
      ? paths.filter((path) => !command.includes(path))
      : paths
    if (missing.length === 0) continue
    const generate = `npx --no-install zerive generate ${missing.join(' ')}`
    set([...scope, 'build', 'command'], command ? `${command} && ${generate}` : generate)

    // A command of the user's may write some of those files, and would then run without end.
    if (command !== undefined) continue
    const given = get('watch_dir')
    const current = given.length > 0 ? given : ['src']
    const added = [...watched].filter(
      (name) =>
        !current.some((path) => between(join(folder, path), join(folder, name)).split('/')[0] !== '..'),
    )
    if (added.length > 0) set([...scope, 'build', 'watch_dir'], [...current, ...added])
  }
  const outcome: Outcome =
    lines.length > 0
      ? { kind: 'changed', file, message: 'generates the code before each build', lines }
      : { kind: 'ready', file, message: 'runs zerive generate' }
  return { outcome, entries }
}
