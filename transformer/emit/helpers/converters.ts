import type { Convert, Converter, Literal } from '../../../packages/schema/index.js'
import { literal } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'

const isConverter = (arg: Literal | Converter): arg is Converter => typeof arg === 'object' && arg !== null

export function converterCall(unit: Unit, via: Converter): string {
  if (via.kind === 'user' && 'constant' in via) {
    return `$constantConverter(self, ${unit.wrapper(via.constant)}, [${via.path.join(', ')}])`
  }
  if (via.kind === 'user')
    return `$userConverter(${unit.link(via.owner)}, ${via.index}, [${via.path.join(', ')}])`
  const args = via.args?.map((arg) => (isConverter(arg) ? converterCall(unit, arg) : literal(arg))) ?? []
  return `$${via.name}Converter(${args.join(', ')})`
}

export function converterOf(unit: Unit, type: Convert): string {
  return unit.declare('converter', type, (name) => `const ${name} = ${converterCall(unit, type.via)};`)
}

/** The field whose wrapper a converter calls, if it calls the user's code at all. */
export function wrappedField(via: Converter): string | undefined {
  return via.kind === 'user'
    ? via.field
    : via.args
        ?.filter(isConverter)
        .map(wrappedField)
        .find((field) => field !== undefined)
}
