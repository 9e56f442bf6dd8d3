// Turbopack's rules, in the form that each release of Next takes.
import { HINT } from '../compile/trace.js'
import type { LoaderOptions } from './loader.js'

interface Section {
  readonly rules?: Readonly<Record<string, unknown>>
}

export interface TurbopackConfig {
  readonly turbopack?: Section
  /** Where the section was before Next 15.3. */
  readonly experimental?: { readonly turbo?: Section }
}

const GLOB = '*.{ts,tsx,mts,cts}'
const MAY_MATCH_TYPESCRIPT = /\b[cm]?tsx?\b/

/** Gives the members of Next's config that change. */
export function turbopackOptions(
  config: TurbopackConfig,
  options: LoaderOptions,
  version: string,
): TurbopackConfig {
  const { turbopack, experimental } = config
  const [major = 0, minor = 0] = version.split('.').map(Number)
  const loader = { loader: 'zerive/loader', options }

  if (major >= 16) {
    const { [GLOB]: sameGlob = [], ...others } = turbopack?.rules ?? {}
    // The condition spares most files the trip to a Node process.
    const ours = { condition: { all: [{ not: 'foreign' }, { content: HINT }] }, loaders: [loader] }
    // Every rule that matches applies, from first to last, and ours needs the types.
    return { turbopack: { ...turbopack, rules: { [GLOB]: [ours, sameGlob].flat(), ...others } } }
  }

  // Its Turbopack reads what any loader gives as JavaScript.
  if (major < 15) return {}

  // Only the first rule that matches applies, so ours comes last and also joins those that may hide it.
  const rules = { ...(turbopack?.rules ?? experimental?.turbo?.rules) }
  for (const glob of Object.keys(rules))
    if (MAY_MATCH_TYPESCRIPT.test(glob)) rules[glob] = joined(rules[glob], loader)
  const ours = { loaders: [loader] }
  // In `next dev`, any loader on middleware fails every request, with a complaint about Turbopack's own code.
  rules[GLOB] ??= { foreign: false, development: { 'edge-light': false, default: ours }, default: ours }
  return minor >= 3
    ? { turbopack: { ...turbopack, rules } }
    : { experimental: { ...experimental, turbo: { ...experimental?.turbo, rules } } }
}

/** A rule is a list of loaders, which run from last to first, or has one, or has a rule for each condition. */
function joined(rule: unknown, loader: object): unknown {
  if (Array.isArray(rule)) return [...(rule as unknown[]), loader]
  if (typeof rule !== 'object' || rule === null) return rule
  return Object.fromEntries(Object.entries(rule).map(([key, value]) => [key, joined(value, loader)]))
}
