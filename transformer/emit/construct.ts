import type { Struct, Tuple } from '../../packages/schema/index.js'
import { Names } from './names.js'
import { code, literal, property, propertyKey } from './printer.js'
import type { Unit } from './unit.js'

/** A constructor of our own makes instances as fast as the class's would, without running its code. */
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
      ${name}.prototype = ${type.owner ? `${unit.link(type.owner)}.owner.prototype` : '$plainPrototype'};`
  })
}

/** An expression that builds a value from one expression for each of its parts. */
export function construct(unit: Unit, type: Struct | Tuple, parts: readonly string[]): string {
  if (type.kind === 'tuple') return `[${parts.join(', ')}]`
  if (type.owner || type.fields.some((field) => field.omittable))
    return `new ${maker(unit, type)}(${parts.join(', ')})`
  return `{ ${type.fields.map((field, i) => `${propertyKey(field.name)}: ${parts[i]!}`).join(', ')} }`
}
