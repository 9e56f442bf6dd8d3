// A schema whose code needs nothing from the user's module, which must not run: it may have side effects.
import {
  encodingOf,
  type Convert,
  type Converter,
  type Enum,
  type Field,
  type Struct,
  type Type,
  type Variant,
} from '../../packages/schema/index.js'

/** Tells apart the variants of a union of classes once their classes are gone. */
export const DISCRIMINANT = '$variant'

/** Fields that only the printer sees: which member a value is, a member that is no object, and an object's rest. */
export const HIDDEN = { member: '\0member', held: '\0held', rest: '\0rest' } as const

function isOurs(via: Converter): boolean {
  return (
    via.kind === 'builtin' && (via.args ?? []).every((arg) => typeof arg !== 'object' || !arg || isOurs(arg))
  )
}

/** These give values that say all that their bytes do. Others may round, so their stored form is shown. */
const isExact = (type: Convert): boolean =>
  encodingOf(type) !== undefined ||
  (type.via.kind === 'builtin' && ['date', 'uuid', 'ip', 'ipv4', 'ipv6', 'socket'].includes(type.via.name))

const constant = (name: string, value: string): Field => ({ name, type: { kind: 'constant', value } })

/** Whether a member's JSON could not be taken for another's, as that of a `Date` could for a string. */
function speaksForItself(type: Type): boolean {
  if (type.kind === 'box' || type.kind === 'lazy' || type.kind === 'shared')
    return speaksForItself(type.inner)
  if (type.kind === 'convert') return encodingOf(type) !== undefined
  if (type.kind === 'map') return type.record === true
  return type.kind !== 'vec' || !type.typed
}

/** The fields of a mixed union's member, with its name where the value alone would not tell it. */
function labelled({ name }: Variant, { fields, owner, bare }: Struct): readonly Field[] {
  const label = constant(DISCRIMINANT, name)
  if (!bare) return owner ? [label, ...fields] : fields
  const { type, lends } = fields[0]!
  return speaksForItself(type)
    ? [{ name: HIDDEN.held, type, lends }]
    : [label, { name: 'value', type, lends }]
}

/** A value does not say which member of a mixed union it was stored as, so for printing each gets a mark. */
function marked(type: Enum, printing: boolean): Enum {
  const variants = type.variants.map((variant): Variant => {
    const { name, body } = variant
    if (!body || (body.bare && !printing)) return variant
    const fields = labelled(variant, body)
    if (!printing) return { ...variant, body: { ...body, fields } }
    return {
      ...variant,
      value: name,
      body: { ...body, bare: undefined, fields: [constant(HIDDEN.member, name), ...fields] },
    }
  })
  return printing
    ? { ...type, mixed: undefined, discriminant: HIDDEN.member, variants }
    : { ...type, variants }
}

function discriminated(type: Enum): Enum {
  const bodies = type.variants.flatMap(({ body }) => body ?? [])
  const isMarked = ({ fields }: Struct): boolean => fields.some(({ name }) => name === type.discriminant)
  if (bodies.every(isMarked)) return type
  if (bodies.length === 1) return { ...type, discriminant: undefined }
  const names = new Set<string>()
  const variants = type.variants.map((variant) => {
    const { name, tag, body } = variant
    if (!body) return variant
    const value = names.has(name) ? `${name}#${tag}` : name
    names.add(value)
    const fields = [constant(DISCRIMINANT, value), ...body.fields]
    return { ...variant, value, body: { ...body, fields } }
  })
  return { ...type, discriminant: DISCRIMINANT, variants }
}

/** The same bytes as plain data, with every stored field and variant. */
function strip(root: Type, printing: boolean): Type {
  const keeps = (type: Convert): boolean => (printing ? isExact(type) : isOurs(type.via))
  // Copies are made empty and filled later, which ties recursive types.
  const copies = new Map<Type, Type>()
  function of(type: Type): Type {
    if (type.kind === 'lazy' || (type.kind === 'convert' && !keeps(type))) return of(type.inner)
    if (!copies.has(type)) copies.set(type, {} as Type)
    return copies.get(type)!
  }

  function copy(type: Type): Type {
    switch (type.kind) {
      case 'struct': {
        const fields = type.fields.flatMap(({ name, type: own, rest, lends }): Field | [] => {
          // The rest must not have a skipped field's name either.
          if (own.kind === 'skipped') return printing ? [] : { name, type: { kind: own.kind } }
          const field = { name, type: of(own), lends }
          return printing ? { ...field, name: rest ? HIDDEN.rest : name } : { ...field, rest }
        })
        return { kind: type.kind, name: type.name, tagged: type.tagged, bare: type.bare, fields }
      }
      case 'enum': {
        const { variants, ...rest } = type.mixed ? marked(type, printing) : discriminated(type)
        return {
          ...rest,
          variants: variants.map((each) => ({
            ...each,
            foreign: false,
            body: each.body && (of(each.body) as Struct),
          })),
        }
      }
      case 'option':
        return { ...type, required: false, inner: of(type.inner) }
      case 'vec':
        return { ...type, only: undefined, element: of(type.element) }
      case 'array':
        return { ...type, element: of(type.element) }
      case 'tuple':
        return { ...type, elements: type.elements.map(of) }
      case 'shared':
        return { kind: type.kind, flavor: type.flavor, inner: of(type.formula ?? type.inner) }
      case 'map':
        return {
          ...type,
          ...(printing && { record: false, named: undefined }),
          key: of(type.key),
          value: type.value && of(type.value),
        }
      default:
        return 'inner' in type ? { ...type, inner: of(type.inner) } : type
    }
  }

  const result = of(root)
  for (const [type, shell] of copies) Object.assign(shell, copy(type))
  return result
}

/** Refuses what the user's own build would, and with the same paths. */
export const forValidating = (type: Type): Type => strip(type, false)

/** Gives values that keep all that is stored, for `jsonLines`. */
export const forPrinting = (type: Type): Type => strip(type, true)
