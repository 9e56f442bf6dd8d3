// The schema as users see it: JSON, with named types in a table so that recursion needs no cycle.
import { layoutOf, offsetOf } from './layout.js'
import { encodingOf, type Enum, type Literal, type NumericEnum, type Struct, type Type } from './model.js'
import { nicheOf } from './niche.js'
import type { NumberName } from './numbers.js'
import { stampOf } from './stamp.js'

export type SchemaType =
  | {
      readonly kind: 'number'
      readonly name: NumberName
      readonly range?: 'nonzero' | 'nanos'
      /** The TypeScript enum that it stands for, if that has members outside 0 to 255. */
      readonly enum?: NumericEnum
    }
  | { readonly kind: 'boolean' | 'char' | 'string' | 'str' }
  /** `undefined` has no `value`. */
  | { readonly kind: 'constant'; readonly value?: Literal }
  | {
      readonly kind: 'option'
      readonly inner: SchemaType
      readonly niche?: {
        readonly offset: number
        readonly none: string
        /** For a niche inside enums: the tags that an absent value has as well. */
        readonly tags?: readonly { readonly offset: number; readonly tag: number }[]
      }
    }
  | { readonly kind: 'vec'; readonly element: SchemaType; readonly typed?: string }
  | { readonly kind: 'array'; readonly element: SchemaType; readonly length: number }
  | { readonly kind: 'tuple'; readonly elements: readonly SchemaType[] }
  | { readonly kind: 'box' | 'lazy' | 'bincoded'; readonly inner: SchemaType }
  /** `inner` is the box with the same layout. */
  | { readonly kind: 'shared'; readonly flavor: 'rc' | 'arc' | 'weak'; readonly inner: SchemaType }
  | {
      readonly kind: 'map'
      readonly flavor: 'hash' | 'btree' | 'index'
      readonly key: SchemaType
      readonly value?: SchemaType
      readonly listed?: boolean
      /** Declared with `CustomHash` or `CustomOrder`. */
      readonly custom?: true
      /** The keys that the type names, in `Record<string, V> & { named }`. */
      readonly named?: readonly string[]
    }
  /** A value that is stored as `inner`. `via` is `user` for a wrapper of the user's own. */
  | {
      readonly kind: 'convert'
      readonly via: string
      /** The literals of `literalIndex`, or the pattern of `openTuple`. */
      readonly args?: readonly Literal[]
      readonly inner: SchemaType
    }
  /** A key of `definitions`. */
  | { readonly kind: 'ref'; readonly ref: string }

export interface SchemaField {
  readonly name: string
  readonly offset: number
  readonly type: SchemaType
  /** A map of the properties that no other field names. */
  readonly rest?: true
}

export interface SchemaVariant {
  readonly name: string
  readonly tag: number
  readonly fields?: readonly SchemaField[]
  /** The member is no object: its value is that of its one field. */
  readonly bare?: true
  /** In a `mixed` enum, the literal that a variant without fields is. */
  readonly value?: Literal
}

export type SchemaDefinition = { readonly name: string; readonly size: number; readonly align: number } & (
  | { readonly kind: 'struct'; readonly fields: readonly SchemaField[] }
  | {
      readonly kind: 'enum'
      readonly variants: readonly SchemaVariant[]
      /** No one field or class tells its members apart. */
      readonly mixed?: true
    }
  /** Any other type that is a root, or that contains itself. */
  | { readonly kind: 'alias'; readonly type: SchemaType }
)

/** The definitions of a type and the named types below it, by their stamps. The root's comes first. */
export function definitionsOf(
  root: Type,
  rootName: string,
  stampElsewhere: (type: Struct) => string | false | undefined,
): [string, SchemaDefinition][] {
  const named = new Set([root])
  const refer = (type: Type): SchemaType => {
    const elsewhere = type.kind === 'struct' && stampElsewhere(type)
    if (!elsewhere) named.add(type)
    return { kind: 'ref', ref: elsewhere || stampOf(type) }
  }

  function typeOf(type: Type, around: readonly Type[] = []): SchemaType {
    if (type.kind === 'struct' || type.kind === 'enum' || around.includes(type)) return refer(type)
    const of = (child: Type): SchemaType => typeOf(child, [...around, type])
    switch (type.kind) {
      case 'option': {
        const niche = nicheOf(type)
        const none = niche && (niche.kind === 'sentinel' ? String(niche.value) : niche.kind)
        return {
          kind: type.kind,
          inner: of(type.inner),
          niche: niche && {
            offset: niche.offset,
            none: none!,
            tags: niche.tags.length > 0 ? niche.tags : undefined,
          },
        }
      }
      case 'vec':
        return { kind: type.kind, element: of(type.element), typed: type.typed }
      case 'array':
        return { ...type, element: of(type.element) }
      case 'tuple':
        return { ...type, elements: type.elements.map(of) }
      case 'box':
      case 'lazy':
      case 'bincoded':
        return { kind: type.kind, inner: of(type.inner) }
      case 'shared':
        return { kind: type.kind, flavor: type.flavor, inner: of(type.inner) }
      case 'map':
        return {
          kind: type.kind,
          flavor: type.flavor,
          key: of(type.key),
          value: type.value && of(type.value),
          listed: type.listed,
          custom: type.custom,
          named: type.named,
        }
      case 'convert':
        return {
          kind: type.kind,
          via: type.via.kind === 'user' ? 'user' : type.via.name,
          args: encodingOf(type)?.args as readonly Literal[] | undefined,
          inner: of(type.inner),
        }
      default:
        return type.kind === 'skipped' ? { kind: 'constant' } : type
    }
  }

  const fieldsOf = (struct: Struct): SchemaField[] =>
    struct.fields.flatMap(({ name, type, rest }, i) =>
      type.kind === 'skipped' ? [] : { name, offset: offsetOf(struct, i), type: typeOf(type), rest },
    )
  const variantsOf = ({ variants, mixed }: Enum): SchemaVariant[] =>
    variants.map(({ name, tag, value, body }) => ({
      name,
      tag,
      fields: body && fieldsOf(body),
      bare: body?.bare,
      value: mixed && !body ? value : undefined,
    }))

  const definitions: [string, SchemaDefinition][] = []
  for (const type of named) {
    const { size, align } = layoutOf(type)
    const name =
      type === root ? rootName : type.kind === 'struct' || type.kind === 'enum' ? type.name : 'Recursive'
    const rest =
      type.kind === 'struct'
        ? { kind: type.kind, fields: fieldsOf(type) }
        : type.kind === 'enum'
          ? { kind: type.kind, variants: variantsOf(type), mixed: type.mixed }
          : { kind: 'alias' as const, type: typeOf(type) }
    definitions.push([stampOf(type), { name, size, align, ...rest }])
  }
  return definitions
}
