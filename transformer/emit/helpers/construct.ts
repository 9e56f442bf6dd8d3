import { NUMBERS, type Field, type Struct, type Tuple, type Type } from '../../../packages/schema/index.js'
import { code, literal, property } from '../printer/code.js'
import { Names } from '../printer/names.js'
import type { Unit } from '../printer/unit.js'
import { fieldNames, initialValue } from './parts.js'

const isFloat = (type: Type): boolean => type.kind === 'number' && NUMBERS[type.name].family === 'float'

const fieldsOf = (type: Struct): Field[] =>
  type.fields.filter(
    (field) => !field.role && !field.rest && !(field.type.kind === 'skipped' && field.type.refused),
  )

/**
 * A constructor of our own makes instances as fast as the class's would, without running its code. The
 * specimen keeps their shape alive: with the last instance, the engine would drop the optimised code too.
 */
function maker(unit: Unit, type: Struct): string {
  return unit.declare('Make', type, (name) => {
    const names = new Names()
    const parameters: string[] = []
    const fields = fieldsOf(type)
    const assignments = fields.map((field) => {
      const value = field.type.kind === 'skipped' ? initialValue(unit, field.type) : names.local(field.name)
      if (field.type.kind !== 'skipped') parameters.push(value)
      const assign =
        field.name === '__proto__'
          ? `$setOwn(this, ${literal(field.name)}, ${value});`
          : `${property('this', field.name)} = ${value};`
      return field.omittable ? `if (${value} !== undefined) ${assign}` : assign
    })
    // Setters come last, since they may rely on the other fields.
    const plain = assignments.filter((_, i) => !fields[i]!.setter)
    const setters = assignments.filter((_, i) => fields[i]!.setter)
    // Making a specimen must not run an initializer or a setter.
    const runsUserCode = fields.some((field) => field.setter || field.type.kind === 'skipped')
    const samples = runsUserCode ? undefined : fields.map((field) => (isFloat(field.type) ? '0.5' : 'null'))
    return code`
      function ${name}(${parameters.join(', ')}) {
        ${[...plain, ...setters]}
      }
      ${name}.prototype = ${type.owner ? `${unit.link(type.owner)}.owner.prototype` : '$plainPrototype'};
      ${samples ? `${name}.specimen = new ${name}(${samples.join(', ')});` : ''}`
  })
}

/** Never a literal: the engine may decide that a literal's objects live long, and make them in the old generation. */
export function ofFields(unit: Unit, type: Struct, parts: readonly string[]): string {
  return `new ${maker(unit, type)}(${parts.join(', ')})`
}

/** An expression that builds a value from one expression for each of its parts. They were read from `at`. */
export function construct(unit: Unit, type: Struct | Tuple, parts: readonly string[], at = 'at'): string {
  if (type.kind === 'tuple') return `[${parts.join(', ')}]`
  if (!type.fields.some((field) => field.rest && !field.role)) return ofFields(unit, type, parts)
  return `$withRest(${ofFields(unit, type, parts.slice(0, -1))}, ${parts.at(-1)!}, ${fieldNames(unit, type)}, ${at})`
}
