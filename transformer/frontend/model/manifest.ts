// A declaration file has no decorators, no private types and the wrong order for parameter properties.
// So each class carries a description of itself in its JavaScript, for the builds that depend on it.
import type ts from 'typescript'
import type { DeriveName } from '../../../packages/core/types/type.js'
import type { Literal, Type } from '../../../packages/schema/index.js'
import type { Problem } from './problems.js'

export type Direction = 'write' | 'read' | 'both'

/** How a class implements a field: with a getter alone, or with a setter too. */
export type Accessor = 'getter' | 'setter'

/** Where an object type's other properties come from: an index signature, or the one `Record` of an intersection. */
export type Rest = 'signature' | 'record'

/** A class's id and name, and the package to look for it in. */
export type ClassKey = readonly [id: string, name: string, home: string]

export type MemberEntry = readonly [
  name: string,
  shape: number,
  omittable?: 0 | 1,
  accessor?: Accessor | null,
  rest?: Rest,
]

/** A shape, with other shapes as indices into the manifest's list. */
export type ShapeEntry =
  | readonly ['leaf', Type]
  | readonly ['literal', { value?: Literal; member?: string }]
  | readonly [
      'union',
      number[],
      { name?: string; declared?: boolean; unordered?: boolean; published?: boolean; tag?: number },
    ]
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
  readonly records?: 'ordered'
  readonly only?: readonly DeriveName[]
  /** Left out for a plain `@Archive`. */
  readonly bindings?: readonly {
    formula?: number
    variant?: string
    direction: Direction
    preferred: boolean
  }[]
  readonly shapes: readonly ShapeEntry[]
}

export interface LibraryClass {
  readonly manifest: Manifest
  /** The folder of the package that it was found in. */
  readonly root: string
  /** The script that holds it. */
  readonly script: string
  /** A class that only private fields mention has none. */
  declaration?: ts.ClassLikeDeclaration
}

/** Where all that we know of a class comes from: its source, or the manifest that its build left. */
export type ClassSource = ts.ClassLikeDeclaration | LibraryClass

export const isLibraryClass = (source: ClassSource): source is LibraryClass => 'manifest' in source
