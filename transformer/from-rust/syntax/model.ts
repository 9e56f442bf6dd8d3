// What a Rust file declares, as written.
import type { Attribute } from './attributes.js'
import type { Place } from './problem.js'
import type { Token } from './tokens.js'

/** A leading `::` is an empty first segment. */
export type Path = readonly string[]

export type TypeSyntax = { readonly place: Place } & (
  | { readonly kind: 'path'; readonly path: Path; readonly args: readonly TypeSyntax[] }
  | { readonly kind: 'tuple'; readonly elements: readonly TypeSyntax[] }
  | { readonly kind: 'array'; readonly element: TypeSyntax; readonly length: TypeSyntax }
  | { readonly kind: 'slice' | 'reference'; readonly element: TypeSyntax }
  | { readonly kind: 'expression'; readonly tokens: readonly Token[] }
  | { readonly kind: 'opaque'; readonly text: string; readonly what: string }
)

export interface Annotated {
  readonly name: string
  readonly place: Place
  readonly attributes: readonly Attribute[]
  readonly docs: readonly string[]
}

/** The name of a tuple's field is empty, since `cfg` can still change its position. */
export interface FieldSyntax extends Annotated {
  readonly type: TypeSyntax
}

export interface VariantSyntax extends Annotated {
  readonly fields: readonly FieldSyntax[]
  readonly discriminant?: readonly Token[]
}

export interface Parameter {
  readonly name: string
  /** The type of a const parameter. */
  readonly constant?: TypeSyntax
  readonly fallback?: TypeSyntax
}

interface Generic extends Annotated {
  /** Without the lifetimes. */
  readonly parameters: readonly Parameter[]
}

export type TypeItem = Generic &
  (
    | { readonly kind: 'struct'; readonly fields: readonly FieldSyntax[] }
    | { readonly kind: 'enum'; readonly variants: readonly VariantSyntax[] }
    | { readonly kind: 'alias'; readonly type: TypeSyntax }
  )

export interface ConstItem extends Annotated {
  readonly kind: 'const'
  readonly type: TypeSyntax
  readonly value: readonly Token[]
}

export interface ImplItem extends Annotated {
  readonly kind: 'impl'
  readonly trait?: TypeSyntax
  readonly target: TypeSyntax
  readonly body: Token
}

export interface ModItem extends Annotated {
  readonly kind: 'mod'
  readonly body?: Token
}

/** A glob's name is `*`. */
export interface UseItem extends Annotated {
  readonly kind: 'use'
  readonly path: Path
}

/** A call or the definition of the macro `name`, or a function. Only the tokens of its body are known. */
export interface CodeItem extends Annotated {
  readonly kind: 'call' | 'macro' | 'function'
  readonly body: Token
}

/** Takes a name that a type could have had. */
export interface OtherItem extends Annotated {
  readonly kind: 'other'
  readonly what: string
}

export type Item = (TypeItem | ConstItem | ImplItem | ModItem | UseItem | CodeItem | OtherItem) & {
  readonly visibility: 'private' | 'super' | 'public'
}
