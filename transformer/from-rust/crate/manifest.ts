// The few entries of Cargo.toml that decide what a crate's archives look like.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { Place } from '../syntax/problem.js'

export interface Entry {
  readonly value: string
  readonly place: Place
}

export interface Dependency {
  /** As features spell it. */
  readonly name: string
  /** With what it inherits from a workspace. */
  readonly entries: readonly Entry[]
  /** Its version, if that is before 0.8. */
  readonly old?: Entry
}

export interface Manifest {
  /** As paths in other crates spell it. */
  readonly name?: string
  /** What each feature turns on. */
  readonly features: ReadonlyMap<string, readonly string[]>
  /** A crate that serves two versions of rkyv depends on one of them under another name. */
  readonly rkyv: readonly Dependency[]
}

const PIECE = /"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*|[^]/g

export const stringsIn = (value: string): string[] =>
  Array.from(value.matchAll(/"([^"]*)"|'([^']*)'/g), ([, double, single]) => double ?? single!)

/** Each value's text by its whole dotted key. */
function entriesOf(file: string): Map<string, Entry> {
  const entries = new Map<string, Entry>()
  const keyOf = (text: string): string => text.replace(/["'\s]/g, '')
  let [statement, depth, table, line, start] = ['', 0, '', 1, 1]
  for (const [piece] of `${readFileSync(file, 'utf8')}\n`.matchAll(PIECE)) {
    line += piece.split('\n').length - 1
    if (piece === '[' || piece === '{') depth++
    if (piece === ']' || piece === '}') depth--
    if (!piece.startsWith('#')) statement += piece
    if (piece !== '\n' || depth > 0) continue
    const [, header, key, value] = /^\s*(?:\[+(.*?)\]+\s*$|([^=]+)=([^]*))/.exec(statement) ?? []
    if (header) table = `${keyOf(header)}.`
    if (key)
      entries.set(table + keyOf(key), { value: value!.trim(), place: { file, line: start, column: 1 } })
    statement = ''
    start = line
  }
  return entries
}

function manifestsAbove(path: string): string[] {
  const folder = dirname(path)
  if (folder === path) return []
  const file = join(folder, 'Cargo.toml')
  return [...(existsSync(file) ? [file] : []), ...manifestsAbove(folder)]
}

const under = (entries: Map<string, Entry>, key: RegExp): [string, Entry][] =>
  [...entries].filter(([name]) => key.test(name))

/** The entries of each dependency in the tables that `table` matches, each with its key in front of its value. */
function dependenciesIn(entries: Map<string, Entry>, table: RegExp): Map<string, Entry[]> {
  const dependencies = new Map<string, Entry[]>()
  for (const [key, { value, place }] of under(entries, table)) {
    const [name, field = /^["']/.test(value) ? 'version' : ''] = key.replace(table, '').split('.')
    dependencies.set(name!, [...(dependencies.get(name!) ?? []), { value: `${field}=${value}`, place }])
  }
  return dependencies
}

function rkyvIn(own: Map<string, Entry>, outer: readonly string[]): Dependency[] {
  const workspace = [own, ...outer.map(entriesOf)].find((each) => under(each, /^workspace\./).length > 0)
  const inherited = dependenciesIn(workspace ?? own, /^workspace\.dependencies\./)
  return [...dependenciesIn(own, /^(target\..*\.)?dependencies\./)].flatMap(([name, written]) => {
    const inherits = written.some(({ value }) => /\bworkspace\s*=\s*true/.test(value))
    const entries = [...written, ...((inherits && inherited.get(name)) || [])]
    const find = (pattern: RegExp): Entry | undefined =>
      entries.flatMap(
        ({ value, place }) =>
          pattern
            .exec(value)
            ?.slice(1)
            .map((value) => ({ value, place })) ?? [],
      )[0]
    if ((find(/\bpackage\s*=\s*["']([^"']*)/)?.value ?? name) !== 'rkyv') return []
    return { name, entries, old: find(/\bversion\s*=\s*["'][\s^=~]*(0\.[0-7])\b/) }
  })
}

export function manifestOf(source: string): Manifest {
  const [nearest, ...outer] = manifestsAbove(resolve(source))
  const entries = nearest === undefined ? new Map<string, Entry>() : entriesOf(nearest)
  const features = under(entries, /^features\./).map(
    ([key, { value }]) => [key.slice('features.'.length), stringsIn(value)] as const,
  )
  const name = entries.get('lib.name') ?? entries.get('package.name')
  return {
    name: name && stringsIn(name.value)[0]?.replaceAll('-', '_'),
    features: new Map(features),
    rkyv: rkyvIn(entries, outer),
  }
}
