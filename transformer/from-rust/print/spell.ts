// Writes a mirror as a TypeScript type.
import { lends } from '../mirror/checks.js'
import {
  stored,
  type Field,
  type Instance,
  type Mirror,
  type Niching,
  type Variant,
} from '../mirror/model.js'
import { applied, flat, type Member, type Text } from './layout.js'
import { isBorrowable, pascalCase, type Namespace } from './names.js'
import type { Plan } from './plan.js'

const DISCRIMINANTS = ['kind', 'type', 'variant', '$kind']

const union = (...types: Text[]): Text => ({
  kind: 'union',
  members: types.flatMap((type) =>
    typeof type !== 'string' && type.kind === 'union' ? type.members : { docs: [], type },
  ),
})
const holder = (type: Text): Text => ({ kind: 'object', members: [{ docs: [], label: 'value', type }] })
export const tuple = (items: readonly Text[]): Text =>
  items.length > 0 ? { kind: 'list', open: '[', items, close: ']' } : '[]'

/** Without what lies in brackets. */
function outermost(text: string): string {
  const shorter = text.replace(/[<([{][^<>()[\]{}]*[>)\]}]/g, '')
  return shorter === text ? text : outermost(shorter)
}

function sentinel(niche: Niching): string {
  if (!/^-?\d/.test(niche)) return `'${niche}'`
  return Number.isSafeInteger(Number(niche)) ? niche : `${niche}n`
}

export class Speller {
  /** The wrappers that are calls, which a type can name only through a constant. */
  readonly constants = new Map<string, string>()

  constructor(
    private readonly plan: Plan,
    private readonly names: Namespace,
    private readonly locals: ReadonlyMap<Instance, string>,
  ) {}

  spell(type: Mirror): Text {
    switch (type.kind) {
      case 'name': {
        const [list] = type.args
        const args = type.name === 'Slice' && list?.kind === 'list' ? [list.element] : type.args
        return this.borrowed(type.name, ...args.map((each) => this.spell(each)))
      }
      case 'pointer': {
        const inner = this.spell(type.inner)
        return this.borrowed(
          type.name,
          type.name === 'Weak' && this.plan.absences(type.inner) > 0 ? holder(inner) : inner,
        )
      }
      case 'option':
        return this.option(type)
      case 'list': {
        const element = (): Text => this.spell(type.element)
        if (type.length) return this.borrowed('FixedArray', element(), this.spell(type.length))
        return type.element.kind === 'name' && type.element.name === 'u8'
          ? 'Uint8Array'
          : { kind: 'array', element: element() }
      }
      case 'map':
        return this.map(type)
      case 'time':
        return this.plan.adjustments.exact.has(type.place)
          ? this.borrowed('Duration')
          : this.wrapped('Date', this.names.borrow('AsUnixTime'))
      case 'tuple':
        return tuple(type.elements.map((each) => this.spell(each)))
      case 'struct':
        return { kind: 'object', members: this.members(type.fields) }
      case 'enum':
        return this.variants(type.variants)
      case 'reference': {
        const { target, args } = this.plan.use(type)
        return applied(
          this.locals.get(target)!,
          args.map((each) => this.spell(each)),
        )
      }
      case 'supplied':
        return this.supplied(type)
      case 'constant':
        return String(type.value)
      case 'parameter':
        return this.names.parameter(type.name)
      case 'nothing':
        return '[]'
      case 'invalid':
        throw new Error('A type with a fault cannot be printed.')
    }
  }

  /** A tuple's fields are `value`, or `0`, `1` and so on. */
  members(all: readonly Field[]): Member[] {
    const fields = stored(all)
    return fields.map(({ name, docs, type, lends: strategies }, i) => ({
      docs,
      label: name || (fields.length > 1 ? String(i) : 'value'),
      type: strategies
        .filter((strategy) => lends(type, strategy))
        .reduce(
          (text, each) => this.borrowed('Niched', text, ...(each === 'Default' ? [] : [sentinel(each)])),
          this.spell(type),
        ),
    }))
  }

  private borrowed(name: string, ...args: Text[]): Text {
    return applied(this.names.borrow(name), args)
  }

  private wrapped(type: Text, wrapper: string): Text {
    return this.borrowed('Wrapped', type, `typeof ${wrapper}`)
  }

  /** TypeScript has two ways to be absent. A third option needs an object, which takes no space, between. */
  private option({ inner, niche }: Mirror & { kind: 'option' }): Text {
    const absences = this.plan.absences(inner)
    const value = this.spell(inner)
    const type = union(absences === 2 ? holder(value) : value, absences === 1 ? 'undefined' : 'null')
    if (!niche) return type
    if (niche === 'Default') return this.wrapped(type, this.names.borrow('Niche'))
    const call = `${this.names.borrow('NicheInto')}(${sentinel(niche)})`
    if (!this.constants.has(call))
      this.constants.set(call, this.names.claim(`NoneAs${pascalCase(niche.replace('-', 'Minus'))}`))
    return this.wrapped(type, this.constants.get(call)!)
  }

  private map({ name, args, storage, trait, place }: Mirror & { kind: 'map' }): Text {
    const parts = args.map((each) => this.spell(each))
    const isUnkeyed = this.plan.adjustments.unkeyed.has(place)
    if (storage === 'listed' && isUnkeyed)
      return { kind: 'array', element: parts.length > 1 ? tuple(parts) : parts[0]! }
    const map = this.borrowed(name, ...parts)
    if (storage === 'listed') return this.wrapped(map, this.names.borrow('AsVec'))
    return storage === 'custom' || isUnkeyed
      ? this.borrowed(trait === 'Hash' ? 'CustomHash' : 'CustomOrder', map)
      : map
  }

  /** Each variant has its name as a literal, so the writer never has to tell two apart by their fields. */
  private variants(variants: readonly Variant[]): Text {
    const fields = variants.flatMap((variant) => stored(variant.fields))
    const label = DISCRIMINANTS.find((each) => fields.every(({ name }) => name !== each))!
    const members = variants.map(({ name, docs, tag, fields: own }, i) => {
      const literal = `'${name}'`
      const type: Text =
        fields.length === 0
          ? literal
          : { kind: 'object', members: [{ docs: [], label, type: literal }, ...this.members(own)] }
      // Without its tag, a lone variant would be a struct or a constant.
      const isCounted = variants.length > 1 && tag === (variants[i - 1]?.tag ?? -1) + 1
      return { docs, type: isCounted ? type : this.borrowed('Tag', String(tag), type) }
    })
    const [only, other] = members
    return other || only!.docs.length > 0 ? { kind: 'union', members } : only!.type
  }

  private supplied({ supply, args }: Mirror & { kind: 'supplied' }): Text {
    const NAMES = /'[^']*'|"[^"]*"|(?<![.\p{ID_Continue}])\p{ID_Continue}+(?!\p{ID_Continue}|\??:)/gu
    const text = supply.text.replace(NAMES, (word) => {
      const arg = args[supply.parameters.indexOf(word)]
      if (!arg) return isBorrowable(word) ? this.names.borrow(word) : word
      const spelled = flat(this.spell(arg))
      return spelled.includes('|') ? `(${spelled})` : spelled
    })
    // A union needs parentheses in an array.
    return /[|&]/.test(outermost(text)) ? `(${text})` : text
  }
}
