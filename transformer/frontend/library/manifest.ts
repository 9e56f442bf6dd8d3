// A declaration file has no decorators, no private types and the wrong order for parameter properties.
// So each class carries a description of itself in its JavaScript, for the builds that depend on it.
import type { Literal, Type } from '../../../packages/schema/index.js'
import type { Problem } from '../problems.js'
import type { Direction, Member } from '../shape.js'

/** A class's id and name, and the package to look for it in. */
export type ClassKey = readonly [id: string, name: string, home: string]

export type MemberEntry = readonly [
  name: string,
  shape: number,
  omittable?: 0 | 1,
  accessor?: Member['accessor'],
]

/** A shape, with other shapes as indices into the manifest's list. */
export type ShapeEntry =
  | readonly ['leaf', Type]
  | readonly ['literal', { value?: Literal; member?: string }]
  | readonly ['union', number[], { name?: string; declared?: boolean }]
  | readonly ['applied', number[], object]
  | readonly ['object', string, ObjectEntry]
  | readonly ['class', number[], ClassKey]
  | readonly ['alias', string, number]
  | readonly ['invalid', Problem]
  | readonly ['parameter', number]

export interface ObjectEntry {
  readonly members: readonly MemberEntry[]
  readonly getters?: readonly MemberEntry[]
  readonly iterable?: boolean
}

/** Published packages hold these, so a change of meaning needs a new `MARKER` and a reader for the old. */
export interface Manifest extends ObjectEntry {
  readonly key: ClassKey
  /** The name of its source file, without folder or extension. */
  readonly file: string
  readonly stamp: string
  readonly parameters?: number
  readonly compare?: readonly string[]
  readonly archived?: string
  /** Left out for a plain `@Archive`. */
  readonly bindings?: readonly {
    formula?: number
    variant?: string
    direction: Direction
    preferred: boolean
  }[]
  readonly shapes: readonly ShapeEntry[]
}

export const MARKER = 'zerive:1:'

/** Without quotes or escapes, so that the text is the same however a minifier spells the string. */
export function packManifest(manifest: Manifest): string {
  const escape = (char: string): string => `%${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return (
    MARKER +
    JSON.stringify(manifest)
      .replace(/[^ -~]|['`\\$%|<]/g, escape)
      .replaceAll('"', '|')
  )
}

export function manifestsIn(script: string): Manifest[] {
  return [...script.matchAll(new RegExp(`${MARKER}(\\{[^"'\`]*)`, 'g'))].flatMap(([, packed]) => {
    const json = packed!
      .replaceAll('|', '"')
      .replace(/%(\w{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    try {
      return JSON.parse(json) as Manifest
    } catch {
      // Other text that happens to begin alike.
      return []
    }
  })
}
