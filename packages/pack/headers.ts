// The headers that the user adds. All their text is checked here, before any request.
import { SetupError } from '../core/index.js'
import { isFieldValue, type Answer } from './answer.js'
import { matcherOf } from './pattern.js'

type Fields = Answer['headers']

/** `null` takes back a header that was given before. */
export type HeaderChanges = Readonly<Record<string, string | null>>

/** By pattern, in order. */
export type PathHeaders =
  Readonly<Record<string, HeaderChanges>> | readonly (readonly [pattern: string, headers: HeaderChanges])[]

export interface Rule {
  readonly matches: (path: string) => boolean
  readonly changes: readonly (readonly [name: string, value: string | null])[]
}

/** With a fixed value, these would misstate the bytes or break the connection. */
const RESERVED = /^(content-(length|range)|transfer-encoding|trailer|connection|upgrade|etag|accept-ranges)$/

/** These tell of one file, and would be false of what is sent in its place. */
const OF_THE_FILE =
  /^(content-(type|encoding|disposition)|expires|last-modified|surrogate-control|.*-cache-control)$/

function invalid(name: string, value: unknown): SetupError {
  return new SetupError('BAD_OPTION', `${JSON.stringify(`${name}: ${String(value)}`)} is not a valid header.`)
}

function checkedName(name: string, value: string | null): string {
  if (/^[\w!#$%&'*+.^`|~-]+$/.test(name) && isFieldValue(value ?? '')) return name.toLowerCase()
  throw invalid(name, value)
}

export const lowerCased = (headers: Fields = {}): Fields =>
  Object.fromEntries(Object.entries(headers).map(([name, value]) => [checkedName(name, value), value]))

/** `Object.entries` would find nothing in a `Map` or a `Headers`, and the headers would be lost in silence. */
function entriesOf<T>(given: unknown, what: string): (readonly [string, T])[] {
  if (typeof given === 'object' && given !== null) {
    const entries = Symbol.iterator in given ? [...(given as Iterable<unknown>)] : Object.entries(given)
    if (entries.every((entry) => Array.isArray(entry) && entry.length === 2)) return entries as [string, T][]
  }
  throw new SetupError('BAD_OPTION', `${what} must be an object, or a list of pairs.`)
}

export function rulesOf(given: PathHeaders = []): Rule[] {
  return entriesOf<HeaderChanges>(given, 'pathHeaders').map(([pattern, headers]) => ({
    matches: matcherOf(pattern),
    changes: entriesOf<string | null>(headers, `The headers of ${pattern}`).map(([given, value]) => {
      if (typeof value !== 'string' && value !== null) throw invalid(given, value)
      const name = checkedName(given, value)
      if (RESERVED.test(name))
        throw new SetupError(
          'BAD_OPTION',
          `${given} cannot be set for ${pattern}: it is the server's to set.`,
        )
      return [name, value?.trim() ?? null]
    }),
  }))
}

/** The last rule to name a header decides it. */
export function applied(headers: Fields, rules: readonly Rule[]): Fields {
  if (rules.length === 0) return headers
  const result = new Map(Object.entries(headers))
  for (const { changes } of rules) {
    for (const [name, value] of changes) {
      if (value === null) result.delete(name)
      else result.set(name, value)
    }
  }
  return Object.fromEntries(result)
}

/** For an answer that is not the file which the rule had in mind. */
export const withoutFile = (rule: Rule): Rule => ({
  ...rule,
  changes: rule.changes.filter(([name]) => !OF_THE_FILE.test(name)),
})

/** The next pack may have the file, so `immutable` must not stick to its absence. What is stricter stays. */
export function provisional(headers: Fields): Fields {
  const given = headers['cache-control'] ?? ''
  const stricter = ['private', 'no-store'].filter((word) => new RegExp(`\\b${word}\\b`, 'i').test(given))
  if (!stricter.includes('no-store')) stricter.push('no-cache')
  return { ...headers, 'cache-control': stricter.join(', ') }
}
