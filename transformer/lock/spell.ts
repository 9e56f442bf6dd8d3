// How the lock file spells a type. Committed files hold these words, so none may change its meaning.
import {
  customNameOf,
  indexedLiteralsOf,
  NUMBERS,
  tuplePatternOf,
  type Converter,
  type Field,
  type Type,
} from '../../packages/schema/index.js'

export const POINTERS = { rc: 'Rc', arc: 'Arc', weak: 'Weak' } as const
export const FLAVORS = { hash: 'Hash', btree: 'BTree', index: 'Index' } as const

/** The words that take no arguments, and so could be taken for the name of a definition. */
export const RESERVED = [
  ...Object.keys(NUMBERS),
  'boolean',
  'char',
  'string',
  'Nanos',
  'Str',
  'Tuple',
  'Const',
]

/** Stands in place of a name for an object's other properties. A field of this name would be in quotes. */
export const REST_WORD = '[rest]'

/** The name of a type that has a definition of its own in the file. */
export function definedName(type: Type): string | undefined {
  if (type.kind === 'struct' || type.kind === 'enum') return type.name
  return type.kind === 'number' ? type.enum?.name : indexedLiteralsOf(type) && 'Literals'
}

/** A name as it is where it can be, and otherwise in quotes. */
export function spellName(name: string): string {
  return /^[\p{L}\p{N}_$#.+-]+$/u.test(name) ? name : JSON.stringify(name)
}

function spellConverter(via: Converter): string {
  if (via.kind === 'user') return 'wrapper'
  const args = (via.args ?? []).map((arg) =>
    typeof arg === 'object' && arg ? spellConverter(arg) : String(arg),
  )
  return args.length > 0 ? `${via.name}(${args.join()})` : via.name
}

/** `nameOf` is asked for the types that have a definition, and for any other that contains itself. */
export function spell(type: Type, nameOf: (type: Type) => string, around: readonly Type[] = []): string {
  if (definedName(type) !== undefined || around.includes(type)) return spellName(nameOf(type))
  return spellOne(type, (child) => spell(child, nameOf, [...around, type]))
}

export function spellField({ type, lends }: Field, nameOf: (type: Type) => string): string {
  return lends ? `Niched<${[spell(type, nameOf), ...lends].join(', ')}>` : spell(type, nameOf)
}

/** The outermost word of a type that has no definition, with its arguments as `of` spells them. */
export function spellOne(type: Type, of: (child: Type) => string): string {
  const target = (pointer: Type): string => {
    if (pointer.kind === 'vec') return `Slice<${of(pointer.element)}>`
    return 'inner' in pointer ? of(pointer.inner) : 'Str'
  }
  switch (type.kind) {
    case 'number':
      return type.range === 'nonzero' ? `NonZero<${type.name}>` : type.range ? 'Nanos' : type.name
    case 'constant':
      return type.value === undefined ? 'Const' : `Const<${JSON.stringify(type.value)}>`
    case 'option':
      return `Option<${of(type.inner)}${type.niche ? `, ${type.niche}` : ''}>`
    case 'vec':
      return type.boxed ? `Box<${target(type)}>` : `Vec<${of(type.element)}>`
    case 'box':
    case 'str':
      return `Box<${target(type)}>`
    case 'shared':
      return `${POINTERS[type.flavor]}<${target(type.formula ?? type.inner)}>`
    case 'array':
      return `Array<${of(type.element)}, ${type.length}>`
    case 'tuple':
      return type.elements.length > 0 ? `Tuple<${type.elements.map(of).join(', ')}>` : 'Tuple'
    case 'map': {
      const rest = type.value ? `Map<${of(type.key)}, ${of(type.value)}>` : `Set<${of(type.key)}>`
      const map = FLAVORS[type.flavor] + rest
      const declared = type.custom ? `${customNameOf(type)}<${map}>` : map
      return type.listed ? `AsVec<${declared}>` : declared
    }
    case 'convert': {
      const pattern = tuplePatternOf(type)
      if (pattern) return `Open<${pattern}, ${of(type.inner)}>`
      return `As<${spellName(spellConverter(type.via))}, ${of(type.inner)}>`
    }
    case 'bincoded':
      return `Bincoded<${of(type.inner)}>`
    case 'lazy':
      return of(type.inner)
    default:
      return type.kind
  }
}
