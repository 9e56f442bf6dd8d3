// A schema whose code needs nothing from the user's module, which must not run: it may have side effects.
import type { Converter, Enum, Struct, Type } from '../../packages/schema/index.js'

/** Tells apart the variants of a union of classes once their classes are gone. */
const DISCRIMINANT = '$variant'

export function isOurs(via: Converter): boolean {
  return (
    via.kind === 'builtin' && (via.args ?? []).every((arg) => typeof arg !== 'object' || !arg || isOurs(arg))
  )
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
    const fields = [{ name: DISCRIMINANT, type: { kind: 'constant', value } as const }, ...body.fields]
    return { ...variant, value, body: { ...body, fields } }
  })
  return { ...type, discriminant: DISCRIMINANT, variants }
}

/** The same bytes as plain data, with every stored field and variant, and the conversions that `keeps` allows. */
export function strip(root: Type, keeps: (via: Converter) => boolean): Type {
  // Copies are made empty and filled later, which ties recursive types.
  const copies = new Map<Type, Type>()
  function of(type: Type): Type {
    if (type.kind === 'lazy' || (type.kind === 'convert' && !keeps(type.via))) return of(type.inner)
    if (!copies.has(type)) copies.set(type, {} as Type)
    return copies.get(type)!
  }

  function copy(type: Type): Type {
    switch (type.kind) {
      case 'struct': {
        const stored = type.fields.filter((field) => field.type.kind !== 'skipped')
        const fields = stored.map((field) => ({ name: field.name, type: of(field.type) }))
        return { kind: type.kind, name: type.name, tagged: type.tagged, fields }
      }
      case 'enum': {
        const { variants, ...rest } = discriminated(type)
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
        return { ...type, record: false, key: of(type.key), value: type.value && of(type.value) }
      default:
        return 'inner' in type ? { ...type, inner: of(type.inner) } : type
    }
  }

  const result = of(root)
  for (const [type, shell] of copies) Object.assign(shell, copy(type))
  return result
}
