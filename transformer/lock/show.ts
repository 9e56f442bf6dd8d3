// How messages spell a type: as its user wrote it, as far as a lock file knows that.
import { showConversion, type Type, type Variant } from '../../packages/schema/index.js'
import { definedName, spellName, spellOne } from './spell.js'

const MAX_LISTED = 6

/** The name that a union gets for want of its own. */
const ANONYMOUS = 'Union'

export function listed(items: readonly string[], separator: string): string {
  if (items.length <= MAX_LISTED) return items.join(separator)
  return `${items.slice(0, MAX_LISTED - 1).join(separator)}${separator}… (${items.length} in all)`
}

/** A member of a union. An object goes by its fields, since it need not have a name. */
export function showMember({ name, value, body }: Variant, around: readonly Type[] = []): string {
  if (!body) return JSON.stringify(value ?? name)
  if (body.bare) return show(body.fields[0]!.type, around)
  const fields = body.fields.map(({ name: key, type, rest }) => {
    if (rest) return '[key: string]'
    return type.kind === 'constant' ? `${spellName(key)}: ${JSON.stringify(type.value)}` : spellName(key)
  })
  return `{ ${listed(fields, ', ')} }`
}

export function show(type: Type, around: readonly Type[] = []): string {
  if (around.includes(type)) return definedName(type) ?? 'Recursive'
  const inside = [...around, type]
  const of = (child: Type): string => show(child, inside)
  // One level only: a union's members can lead to every other union.
  if (type.kind === 'enum' && type.name === ANONYMOUS && !around.some(({ kind }) => kind === 'enum'))
    return listed(
      type.variants.map((each) => showMember(each, inside)),
      ' | ',
    )
  const name = definedName(type)
  return showConversion(type, of) ?? (name === undefined ? spellOne(type, of) : spellName(name))
}
