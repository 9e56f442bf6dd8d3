// Stored data carries fingerprints, so the text that is hashed here must never change for an existing type.
import { digest } from './digest.js'
import { memo } from './memo.js'
import { encodingOf, type Type } from './model.js'
import { nicheOf, spellTags } from './niche.js'
import { NUMBERS } from './numbers.js'
import { structuralHash } from './stamp.js'

/** Spells out everything down to the next structs, so that aliases and wrappers leave no trace. */
function spell(type: Type, struct: (type: Type) => string, around: readonly Type[] = []): string {
  if (around.includes(type)) return `^${around.length - around.indexOf(type)}`
  const of = (child: Type | undefined): string => (child ? spell(child, struct, [...around, type]) : '')
  switch (type.kind) {
    case 'number':
      return NUMBERS[type.name].rust + (type.range ? `:${type.range}` : '')
    case 'constant':
      return `=${JSON.stringify(type.value)}`
    case 'option': {
      const niche = nicheOf(type)
      const where = niche ? `@${niche.offset}:${niche.kind === 'sentinel' ? niche.value : niche.kind}` : ''
      return `option${where}${niche ? spellTags(niche) : ''}(${of(type.inner)})`
    }
    case 'vec':
      return `vec(${of(type.element)})`
    case 'array':
      return `array${type.length}(${of(type.element)})`
    case 'tuple':
      return `tuple(${type.elements.map(of).join()})`
    case 'box':
      return `box(${of(type.inner)})`
    case 'shared':
      return `${type.flavor}(${of(type.inner)})`
    case 'map':
      return `${type.flavor}${type.listed ? ':listed' : ''}${type.custom ? ':custom' : ''}(${of(type.key)},${of(type.value)})`
    case 'bincoded':
      return `bincoded(${of(type.inner)})`
    case 'convert': {
      const encoding = encodingOf(type)
      const stored = spell(type.inner, struct, encoding ? [...around, type] : around)
      return encoding ? `${encoding.name}${JSON.stringify(encoding.args ?? [])}(${stored})` : stored
    }
    case 'lazy':
      return spell(type.inner, struct, around)
    case 'struct':
      return struct(type)
    case 'enum': {
      const variants = [...type.variants].sort((a, b) => a.tag - b.tag)
      return `enum(${variants.map(({ tag, name, body }) => `${tag}${JSON.stringify(name)}${of(body)}`).join()})`
    }
    default:
      return type.kind
  }
}

const hashStruct = structuralHash((type, child) => {
  const stored = type.kind === 'struct' ? type.fields.filter((field) => field.type.kind !== 'skipped') : []
  return stored.map((field) => JSON.stringify(field.name) + spell(field.type, child)).join()
})

/** Identifies the bytes of a type and the names of its fields and variants, but not its classes. */
export const fingerprintOf = memo((type: Type): string => digest(spell(type, hashStruct)))
