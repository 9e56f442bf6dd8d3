import {
  offsetOf,
  showType,
  type Enum,
  type Struct,
  type Type,
  type Variant,
} from '../../../packages/schema/index.js'
import { AT, code, type At } from '../printer/code.js'

export type BodyVariant = Variant & { readonly body: Struct }

export function ownVariants(type: Enum): Variant[] {
  return type.variants.filter((variant) => !variant.foreign)
}

export function withBodies(type: Enum): BodyVariant[] {
  return ownVariants(type).filter(hasBody)
}

/** What follows a variant's tag: its struct, which has room for the tag, or the one value of any other member. */
export function contentOf({ body }: BodyVariant): [type: Type, at: At] {
  return body.bare ? [body.fields[0]!.type, AT.plus(offsetOf(body, 0))] : [body, AT]
}

export const hasBody = (variant: Variant): variant is BodyVariant => variant.body !== undefined

/** A `switch` with one line for each variant, or nothing where there is none. */
export function onVariants<V extends Variant>(
  tag: string,
  variants: readonly V[],
  line: (variant: V) => string,
): string {
  return dispatch(
    tag,
    variants.map((variant) => `case ${variant.tag}: ${line(variant)}`),
  )
}

export function dispatch(subject: string, cases: readonly string[]): string {
  if (cases.length === 0) return ''
  return code`
    switch (${subject}) {
      ${cases}
    }`
}

/** What an error says that a value should have been. */
export function describeVariants(type: Enum): string {
  const shown = ownVariants(type).map(({ body, value }) => {
    if (!body) return JSON.stringify(value)
    if (body.bare) return showType(body).replaceAll('f64', 'number')
    const key =
      type.mixed &&
      body.fields.find(
        (field) => field.type.kind === 'constant' && field.type.value === value && value !== undefined,
      )
    if (key) return `{ ${key.name}: ${JSON.stringify(value)} }`
    return type.discriminant === undefined ? body.name : `{ ${type.discriminant}: ${JSON.stringify(value)} }`
  })
  return shown.length > 8
    ? `${shown.slice(0, 6).join(' | ')} | … (${shown.length} in all)`
    : shown.join(' | ')
}
