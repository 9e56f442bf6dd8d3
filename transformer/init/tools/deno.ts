import { type Command, commandsOf } from '../edit/commands.js'
import { MANIFEST, type Manifest, scriptLine } from '../edit/manifest.js'
import type { Outcome } from '../edit/outcome.js'
import { openSettings } from '../edit/settings.js'
import type { Workspace } from '../edit/workspace.js'

/** `--preload` takes no bare name, and `npm:zerive` does not find a package that came from a tarball or from Git. */
const PRELOADED = 'zerive.preload.mjs'
const PRELOAD = `--preload ./${PRELOADED}`
const PRELOADS = /zerive(@[^/]+)?\/deno$|zerive\.preload\.mjs$|\.zerive\.\w+$/
const TEST = `deno test --allow-read ${PRELOAD}`
const SCRIPT_FILE = /^[^-].*\.[cm]?[jt]sx?$/
const REMOTE = /^[a-z]{2,}:/
const READS_ALL = /^(--allow-all|--allow-read|-[A-Z]*[AR][A-Z]*)$/
const LIMITS_READING = /^(--(allow|deny|ignore)-read|--permission-set|-[A-Z]*[RP])/

export function denoConfigOf(workspace: Workspace): string | undefined {
  return ['deno.json', 'deno.jsonc'].find((name) => workspace.has(name))
}

type Verdict =
  | 'unrelated'
  | 'ready'
  | { readonly replacement: string }
  | { readonly reason: string; readonly line: string }

function judge({ program, args, spelled }: Command, hasMoved: boolean): Verdict {
  if (program !== 'deno') return 'unrelated'
  if (args.some((arg) => PRELOADS.test(arg))) return 'ready'
  const verbAt = args.findIndex((arg) => !arg.startsWith('-'))
  const verb = args[verbAt] ?? ''
  const entryAt = args.findIndex(
    (arg, index) =>
      (SCRIPT_FILE.test(arg) || REMOTE.test(arg)) &&
      !/^--(preload|import|require)$/.test(args[index - 1] ?? ''),
  )
  const entry = args[entryAt]
  const isSuite = verb === 'test' || verb === 'bench'
  if (!isSuite && (entry === undefined || REMOTE.test(entry))) return 'unrelated'
  if (verb === 'compile' || verb === 'bundle') {
    const line = `npx zerive generate ${entry} -- deno ${spelled.join(' ').replace(entry!, entry!.replace(/\.\w+$/, '.zerive$&'))}`
    return { reason: `runs \`deno ${verb}\`, which takes no plugins. Run in its place`, line }
  }
  const hasVerb = isSuite || /^(run|serve|watch)$/.test(verb)
  if (!hasVerb && verbAt !== entryAt) return 'unrelated'

  if (hasMoved) {
    const reason = 'runs Deno in another folder. Add these flags, with the path as seen from there'
    return { reason, line: `--allow-read ${PRELOAD}` }
  }

  // What follows the entry, or `--`, belongs to the user's program.
  const flags = args.slice(0, isSuite ? [...args, '--'].indexOf('--') : entryAt)
  const readsAll = flags.some((flag) => READS_ALL.test(flag))
  const at = hasVerb ? verbAt + 1 : 0
  const withFlags = (added: string): string =>
    ['deno', ...spelled.slice(0, at), added, ...spelled.slice(at)].join(' ')
  if (readsAll || !flags.some((flag) => LIMITS_READING.test(flag)))
    return { replacement: withFlags(readsAll ? PRELOAD : `--allow-read ${PRELOAD}`) }
  return {
    reason:
      'limits what Deno may read, and Zerive reads the sources and the configs above them. Allow that, and add',
    line: PRELOAD,
  }
}

/** The script with the preload in each call of Deno. Adds to `outcomes` whatever else there is to say. */
function convert(file: string, commands: readonly Command[], outcomes: Outcome[]): Map<Command, string> {
  const replacements = new Map<Command, string>()
  for (const command of commands) {
    const hasMoved = commands.some(
      ({ script, program, start }) => script === command.script && program === 'cd' && start < command.start,
    )
    const verdict = judge(command, hasMoved)
    const name = `the ${file === MANIFEST ? 'script' : 'task'} "${command.script}"`
    if (verdict === 'unrelated') continue
    if (verdict === 'ready') outcomes.push({ kind: 'ready', file, message: `${name} uses Zerive` })
    else if ('replacement' in verdict) replacements.set(command, verdict.replacement)
    else outcomes.push({ kind: 'manual', file, message: `${name} ${verdict.reason}`, lines: [verdict.line] })
  }
  return replacements
}

/** Notes in `replacements` each call of Deno in a package script. */
export function setUpDeno(
  workspace: Workspace,
  manifest: Manifest,
  replacements: Map<Command, string>,
): Outcome[] {
  const outcomes: Outcome[] = []
  const converted = convert(MANIFEST, manifest.commands, outcomes)
  for (const [command, text] of converted) replacements.set(command, text)
  const created = createPreloaded(workspace, [...converted.values()], outcomes)
  return [...created, ...outcomes, ...setUpDenoTasks(workspace, manifest.commands)]
}

/** Only if a command names the file, or the user is asked to name it. */
function createPreloaded(
  workspace: Workspace,
  commands: readonly string[],
  asked: readonly Outcome[],
): Outcome[] {
  const texts = [...commands, ...asked.flatMap(({ lines = [] }) => lines)]
  if (workspace.has(PRELOADED) || !texts.some((text) => text.includes(PRELOADED))) return []
  const line = "import 'zerive/deno'"
  workspace.write(PRELOADED, `${line}\n`)
  return [{ kind: 'created', file: PRELOADED, message: 'for Deno to preload', lines: [line] }]
}

/** Deno's config cannot name a preload, so each task does. */
export function setUpDenoTasks(workspace: Workspace, scripts: readonly Command[] = []): Outcome[] {
  const file = denoConfigOf(workspace)
  if (file === undefined) return []
  const settings = openSettings(workspace, file)
  const outcomes: Outcome[] = []
  const lines: string[] = []
  const all = [...scripts]
  for (const name of settings.keys('tasks')) {
    const path =
      typeof settings.get('tasks', name) === 'string' ? ['tasks', name] : ['tasks', name, 'command']
    const text = settings.get(...path)
    if (typeof text !== 'string') continue
    const commands = commandsOf(name, text)
    all.push(...commands)
    const changed = [...convert(file, commands, outcomes)].reduceRight(
      (rest, [{ start, end }, next]) => rest.slice(0, start) + next + rest.slice(end),
      text,
    )
    if (changed === text) continue
    settings.set(path, changed)
    lines.push(scriptLine(name, changed))
  }
  const hasTest = all.some(
    ({ script, program, args }) => script === 'test' || (program === 'deno' && args[0] === 'test'),
  )
  if (!hasTest && !settings.keys('tasks').includes('test')) {
    settings.set(['tasks', 'test'], TEST)
    lines.push(scriptLine('test', TEST))
  }
  const message =
    'these tasks preload Zerive and may read files, as it needs. Outside a task, give `deno` the same flags'
  const changed: Outcome[] = lines.length > 0 ? [{ kind: 'changed', file, message, lines }] : []
  return [...createPreloaded(workspace, lines, outcomes), ...changed, ...outcomes]
}
