// What the globs of `exclude` and `cacheControl` match. A miss publishes a file, so none goes untold.
import { realpathSync } from 'node:fs'
import { isAbsolute, posix, relative, resolve, sep } from 'node:path'
import picomatch from 'picomatch'
import { SetupError } from '../core/index.js'
import type { CacheControl } from '../pack/format.js'
import type { BuildOptions } from './options.js'

/** The path that a file has in a pack of `base`, if it lies inside. */
export function pathIn(base: string, file: string): string | undefined {
  const inner = relative(base, file)
  const parts = inner.split(sep)
  return parts[0] === '..' || isAbsolute(inner) ? undefined : `/${parts.join('/')}`
}

function realOf(path: string): string {
  try {
    return realpathSync(path)
  } catch {
    return path
  }
}

/** As in .gitignore, a glob with no slash but a last one is a name in any folder. */
const fromRoot = (glob: string): string =>
  glob.includes('/') ? posix.normalize(glob).replace(/^\//, '') : `**/${glob}`

/** For a glob that leads into `base` from the working directory, perhaps by way of a link. */
function fromWorkingDirectory(glob: string, base: string): string | undefined {
  if (!glob.includes('/')) return undefined
  const parts = glob.split('/')
  let path = pathIn(base, glob)
  for (let i = 1; path === undefined && i < parts.length; i++)
    path = pathIn(realOf(base), resolve(realOf(`${parts.slice(0, i).join('/')}/`), ...parts.slice(i)))
  return path?.slice(1) || undefined
}

/** Real names such as `(admin)` and `[...slug].js` hold what a glob takes for syntax. */
const SYNTAX = [/[()]/g, /[()[\]]/g, /[()[\]{}!+@|^$"\\]/g]

/** One way to understand a glob. */
interface Reading {
  readonly test: (path: string) => boolean
  /** The first path that it matched, and no reading before it. */
  example?: string
}

function readingOf(glob: string): Reading {
  const forms = new Set([glob, ...SYNTAX.map((syntax) => glob.replace(syntax, '\\$&'))])
  const globs = [...forms].flatMap((form) => [form, `${form}/**`])
  // The flag lets a wildcard pass a line break in a name.
  return { test: picomatch(globs, { dot: true, windows: false, flags: 's' }) }
}

/** Tests paths of a pack, and remembers what it matched. */
export class Glob {
  private readonly readings: Reading[]

  constructor(
    private readonly text: string,
    base: string | undefined,
  ) {
    const spellings = [text, text.replaceAll('\\', '/')].map((each) => each.replace(/\/+$/, ''))
    if (spellings[0] === '') throw new SetupError('BAD_OPTION', `${JSON.stringify(text)} is not a glob.`)
    const globs = spellings
      .filter(Boolean)
      .flatMap((glob) => [fromRoot(glob), (base !== undefined && fromWorkingDirectory(glob, base)) || []])
    // macOS may store an accent apart from its letter, though a keyboard gives the two as one.
    this.readings = [...new Set(globs.flat())].map((glob) => readingOf(glob.normalize()))
  }

  matches(path: string): boolean {
    const inner = path.slice(1).normalize()
    const reading = this.readings.find(({ test }) => test(inner))
    if (reading) reading.example ??= path
    return reading !== undefined
  }

  /** Once it has seen every path: warns if it matched none, or matched in more than one sense. */
  report(purpose: string, { onWarning }: BuildOptions): void {
    const examples = this.readings.flatMap(({ example }) => example ?? [])
    if (examples.length === 1) return
    const finding =
      examples.length === 0
        ? 'matches nothing, so it has no effect'
        : `can be read in more than one way, and matches ${examples.join(' as well as ')}`
    const message = `The ${purpose} glob "${this.text}" ${finding}.`
    if (onWarning) onWarning(message)
    else process.emitWarning(message, 'PackWarning')
  }
}

/** The value of the last rule that matches, for each path. */
export function cacheControlsOf(
  paths: readonly string[],
  base: string | undefined,
  options: BuildOptions,
): Map<string, CacheControl> {
  const { cacheControl = [] } = options
  const rules: [string, CacheControl][] = Array.isArray(cacheControl)
    ? cacheControl
    : Object.entries(cacheControl)
  const values = new Map<string, CacheControl>()
  for (const [text, value] of rules) {
    if (value !== 'no-cache' && value !== 'max-cache') {
      throw new SetupError(
        'BAD_OPTION',
        `The cache control of ${text} must be no-cache or max-cache, not ${String(value)}.`,
      )
    }
    const glob = new Glob(text, base)
    for (const path of paths) if (glob.matches(path)) values.set(path, value)
    glob.report('cache control', options)
  }
  return values
}
