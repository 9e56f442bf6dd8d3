// The few entries of Cargo.toml that decide what a crate's archives look like.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { Place } from '../syntax/problem.js'

export interface Entry {
  readonly value: string
  readonly place: Place
}

export interface Manifest {
  /** As paths in other crates spell it. */
  readonly name?: string
  /** What each feature turns on. */
  readonly features: ReadonlyMap<string, readonly string[]>
  /** The dependency on rkyv, by its dotted keys, with what it inherits from a workspace. */
  readonly rkyv: ReadonlyMap<string, Entry>
  /** Whether a second version stands beside it, under another name. */
  readonly hasRenamedRkyv: boolean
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

export function manifestOf(source: string): Manifest {
  const [nearest, ...outer] = manifestsAbove(resolve(source))
  const entries = nearest === undefined ? new Map<string, Entry>() : entriesOf(nearest)
  const isRenamed = ([key, { value }]: [string, Entry]): boolean =>
    !/^dependencies\.rkyv(\.|$)/.test(key) && /\bpackage\s*=\s*["']rkyv["']/.test(`${key}=${value}`)
  const rkyv = under(entries, /^dependencies\.rkyv(\.|$)/)
  if (rkyv.some(([key, { value }]) => `${key} ${value}`.includes('workspace'))) {
    const workspace = [entries, ...outer.map(entriesOf)].find(
      (each) => under(each, /^workspace\./).length > 0,
    )
    if (workspace) rkyv.push(...under(workspace, /^workspace\.dependencies\.rkyv(\.|$)/))
  }
  const features = under(entries, /^features\./).map(
    ([key, { value }]) => [key.slice('features.'.length), stringsIn(value)] as const,
  )
  const name = entries.get('lib.name') ?? entries.get('package.name')
  return {
    name: name && stringsIn(name.value)[0]?.replaceAll('-', '_'),
    features: new Map(features),
    rkyv: new Map(rkyv),
    hasRenamedRkyv: under(entries, /^dependencies\./).some(isRenamed),
  }
}
