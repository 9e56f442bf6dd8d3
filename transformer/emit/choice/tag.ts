// The choice of a union's member: a function from a value or a view to its tag, and to -1 if it has none.
import type { Enum, Type, Variant } from '../../../packages/schema/index.js'
import { fieldOf } from '../helpers/parts.js'
import {
  contentOf,
  dispatch,
  hasBody,
  ownVariants,
  withBodies,
  type BodyVariant,
} from '../helpers/variants.js'
import { code, literal, property } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'
import { admitter, fitter, isNested } from './fit.js'
import { contestedOf, planOf, type Decision } from './plan.js'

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

function plainTag(unit: Unit, type: Enum): string {
  const plain = ownVariants(type).filter((variant) => !variant.body)
  const bodies = withBodies(type)
  return code`
    ${dispatch(
      'value',
      plain.map((variant) => `case ${literal(variant.value)}: return ${variant.tag};`),
    )}
    ${bodies.length > 0 ? `if (typeof value === "object" && value !== null) {\n${bodyTag(unit, type, bodies)}\n}` : ''}
    return -1;`
}

function members(unit: Unit, type: Enum): string {
  const entryOf = (variant: Variant): string => {
    const content: Type = hasBody(variant)
      ? contentOf(variant)[0]
      : { kind: 'constant', value: variant.value }
    const admits = admitter(unit, content)
    return `${variant.tag}: [${fitter(unit, content)}${admits ? `, ${admits}` : ''}],`
  }
  return unit.declare(
    'members',
    type,
    (name) => code`const ${name} = {\n${contestedOf(type).map(entryOf)}\n};`,
  )
}

/** Statements that return on every path. */
function decide(unit: Unit, type: Enum, decision: Decision): string {
  const next = (then: Decision): string => decide(unit, type, then)
  if (decision.kind === 'tags') {
    const { tags } = decision
    return `return ${tags.length > 1 ? `$choose(${members(unit, type)}, value, [${tags.join(', ')}])` : (tags[0] ?? -1)};`
  }
  if (decision.kind === 'iterable')
    return `if ($isIterable(value)) ${next(decision.then)}\n${next(decision.otherwise)}`
  const { on, cases, otherwise } = decision
  const lines = cases.map(([values, then]) => {
    const labels = values.map((value) => `case ${literal(value)}:`).join(' ')
    return then.kind === 'tags' ? `${labels} ${next(then)}` : `${labels} {\n${next(then)}\n}`
  })
  return code`
    ${dispatch(on === 'form' ? '$formOf(value)' : on === 'value' ? on : fieldOf('value', on), lines)}
    ${next(otherwise)}`
}

export function tagger(unit: Unit, type: Enum): string {
  return unit.function('tag', type, 'value', () =>
    type.mixed ? decide(unit, type, planOf(type)) : plainTag(unit, type),
  )
}

/** Wraps the body of a function that chooses a member and then goes on into it, so that no part is weighed twice. */
export function choosing(type: Enum, body: string): string {
  if (!contestedOf(type).some((variant) => hasBody(variant) && isNested(contentOf(variant)[0]))) return body
  return code`
    const outer = $enterChoice();
    try {
      ${body}
    } finally {
      $leaveChoice(outer);
    }`
}
