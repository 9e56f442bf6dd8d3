import type { Enum, Struct, Variant } from '../../../packages/schema/index.js'
import { code, literal, property } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'

export type BodyVariant = Variant & { readonly body: Struct }

export function ownVariants(type: Enum): Variant[] {
  return type.variants.filter((variant) => !variant.foreign)
}

export function withBodies(type: Enum): BodyVariant[] {
  return ownVariants(type).filter((variant): variant is BodyVariant => variant.body !== undefined)
}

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

function dispatch(subject: string, cases: readonly string[]): string {
  if (cases.length === 0) return ''
  return code`
    switch (${subject}) {
      ${cases}
    }`
}

function bodyTag(unit: Unit, type: Enum, variants: readonly BodyVariant[]): string {
  const byKey = (subject: string, key: (variant: BodyVariant) => string): string =>
    dispatch(
      subject,
      variants.map((variant) => `case ${key(variant)}: return ${variant.tag};`),
    )
  if (type.discriminant !== undefined)
    return byKey(property('value', type.discriminant), (v) => literal(v.value))
  if (variants.length === 1) return `return ${variants[0]!.tag};`
  return byKey('value[$CLASS]', (variant) => `${unit.link(variant.body.owner!)}.owner`)
}

/** A function from a value or a view to its tag, and to -1 for anything else. */
export function tagger(unit: Unit, type: Enum): string {
  return unit.declare('tag', type, (name) => {
    const plain = ownVariants(type).filter((variant) => !variant.body)
    const bodies = withBodies(type)
    return code`
      function ${name}(value) {
        ${dispatch(
          'value',
          plain.map((variant) => `case ${literal(variant.value)}: return ${variant.tag};`),
        )}
        ${bodies.length > 0 ? `if (typeof value === "object" && value !== null) {\n${bodyTag(unit, type, bodies)}\n}` : ''}
        return -1;
      }`
  })
}

/** What an error says that a value should have been. */
export function describeVariants(type: Enum): string {
  const shown = ownVariants(type).map(({ body, value }) => {
    if (!body) return JSON.stringify(value)
    return type.discriminant === undefined ? body.name : `{ ${type.discriminant}: ${JSON.stringify(value)} }`
  })
  return shown.length > 8
    ? `${shown.slice(0, 6).join(' | ')} | … (${shown.length} in all)`
    : shown.join(' | ')
}
