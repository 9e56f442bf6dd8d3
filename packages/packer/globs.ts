import picomatch from 'picomatch'
import { SetupError } from '../core/index.js'
import type { CacheControl } from '../pack/format.js'
import type { BuildOptions } from './options.js'

/** Tests paths of a pack. As in .gitignore, a glob with no slash but a last one matches a name in any folder. */
export function matcherOf(glob: string): (path: string) => boolean {
  const name = glob.replace(/\/$/, '')
  if (name === '') throw new SetupError('BAD_OPTION', `${JSON.stringify(glob)} is not a glob.`)
  const whole = name.includes('/') ? name.replace(/^\.?\//, '') : `**/${name}`
  const matches = picomatch([whole, `${whole}/**`], { dot: true, windows: false })
  return (path) => matches(path.slice(1))
}

export function cacheRulesOf({
  cacheControl = [],
}: BuildOptions): (path: string) => CacheControl | undefined {
  const pairs: [string, CacheControl][] = Array.isArray(cacheControl)
    ? cacheControl
    : Object.entries(cacheControl)
  const rules = pairs.map(([glob, value]) => {
    if (value === 'no-cache' || value === 'max-cache') return { matches: matcherOf(glob), value }
    throw new SetupError(
      'BAD_OPTION',
      `The cache control of ${glob} must be no-cache or max-cache, not ${String(value)}.`,
    )
  })
  return (path) => rules.findLast(({ matches }) => matches(path))?.value
}
