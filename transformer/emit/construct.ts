import { NUMBERS, type Struct, type Tuple, type Type } from '../../packages/schema/index.js'
import { Names } from './names.js'
import { code, literal, property, propertyKey } from './printer.js'
import type { Unit } from './unit.js'

const isFloat = (type: Type): boolean => type.kind === 'number' && NUMBERS[type.name].family === 'float'

/**
 * A constructor of our own makes instances as fast as the class's would, without running its code. The
 * specimen keeps their shape alive: with the last instance, the engine would drop the optimised code too.
 */
function maker(unit: Unit, type: Struct): string {
  return unit.declare('Make', type, (name) => {
    const names = new Names()
    const locals = type.fields.map((field) => names.local(field.name))
    const assignments = type.fields.map((field, i) => {
      const local = locals[i]!
      const assign =
        field.name === '__proto__'
          ? `$setOwn(this, ${literal(field.name)}, ${local});`
          : `${property('this', field.name)} = ${local};`
      return field.omittable ? `if (${local} !== undefined) ${assign}` : assign
    })
    return code`
      function ${name}(${locals.join(', ')}) {
        ${assignments}
      }
      ${name}.prototype = ${type.owner ? `${unit.link(type.owner)}.owner.prototype` : '$plainPrototype'};
      ${name}.specimen = new ${name}(${type.fields.map(({ type }) => (isFloat(type) ? '0.5' : 'null')).join(', ')});`
  })
}

/** An expression that builds a value from one expression for each of its parts. */
export function construct(unit: Unit, type: Struct | Tuple, parts: readonly string[]): string {
  if (type.kind === 'tuple') return `[${parts.join(', ')}]`
  if (type.owner || type.fields.some((field) => field.omittable))
    return `new ${maker(unit, type)}(${parts.join(', ')})`
  return `{ ${type.fields.map((field, i) => `${propertyKey(field.name)}: ${parts[i]!}`).join(', ')} }`
}
