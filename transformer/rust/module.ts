// Decides which types become items, and names them.
import type { Enum, Struct, Type, Variant } from '../../packages/schema/index.js'
import type { Graph } from '../frontend/model/graph.js'
import type { Problem, Site } from '../frontend/model/problems.js'
import type { Alias, Body, Item, RustField } from './items.js'
import { fieldNames, Namespace, pascalCase, renamingNotes, variantNames } from './names.js'
import { Niches } from './niches.js'
import { notesOn } from './notes.js'
import { spell, spellOut, spellPlain, type Place } from './spell.js'
import { heldBy, indexedLiterals, isDeclared, storedFields } from './standard.js'
import { Usage } from './usage.js'

/** A type that the user asked for, under the name that it has in TypeScript. */
export interface Entry {
  readonly type: Type
  readonly name: string | undefined
  readonly site: Site
}

/** Where a type was met. `hint` is a name for it, in case it has none of its own. */
interface Origin {
  readonly hint: string
  readonly site: Site
}

/** What the front end calls types that have no name. */
const NAMELESS = new Set(['Object', 'Union', 'Record'])

/** The standard library implements its traits for no longer tuples. */
const MAX_TUPLE = 12

/** Whether TypeScript has an object or a union here, whose item is named after the field itself. */
const isNominal = (type: Type): boolean => isDeclared(type) || indexedLiterals(type) !== undefined

function labelOf({ name, body }: Variant): string {
  return body?.bare && indexedLiterals(body.fields[0]!.type) ? 'Literal' : name
}

export class Module {
  readonly items: Item[] = []
  readonly aliases: Alias[] = []
  readonly faults: [Site, Problem][] = []
  readonly names = new Namespace()
  readonly niches = new Niches(this.names)
  readonly usage: Usage
  private readonly declared = new Map<Type, string>()
  /** These stand for a type only where its wrapper cannot be passed on. */
  private readonly newtypes = new Map<Type, string>()
  /** An item's body is made after it is named, which ties recursive types and keeps the stack shallow. */
  private readonly waiting: (() => Item)[] = []

  constructor(
    entries: readonly Entry[],
    private readonly graph: Pick<Graph, 'sites' | 'aliases'>,
  ) {
    this.usage = new Usage(entries.map(({ type }) => type))
    for (const { type, name, site } of entries) {
      const hint = name ?? 'Root'
      const item = this.itemFor(type, { hint, site })
      // A struct that is derived under its own name, or under none, needs no second one.
      if (item && (name === undefined || item === `self::${pascalCase(name)}`)) continue
      const alias = this.names.claim([hint])
      this.aliases.push({ name: alias, type: spellPlain(this.placeAt({ hint: alias, site }), type) })
    }
    for (const create of this.waiting) this.items.push(create())
  }

  private placeAt(origin: Origin, owner?: Type): Place {
    const { usage, niches } = this
    const inner = { ...origin, hint: `${origin.hint}Item` }
    return {
      usage,
      niches,
      key:
        owner && usage.hashed.has(owner) ? 'hashed' : owner && usage.sorted.has(owner) ? 'sorted' : undefined,
      itemFor: (type) => this.itemFor(type, isNominal(type) && owner ? origin : inner),
      newtypeFor: (type) => this.declare(this.newtypes, type, inner, [inner.hint]),
      report: (problem) => void this.faults.push([origin.site, problem]),
    }
  }

  private itemFor(type: Type, origin: Origin): string | undefined {
    if (!isDeclared(type)) {
      const isLong = type.kind === 'tuple' && type.elements.length > MAX_TUPLE
      const needsItem = this.declared.has(type) || isLong || isNominal(type) || this.containsItself(type)
      return needsItem
        ? this.declare(this.declared, type, origin, [...this.aliasOf(type), origin.hint])
        : undefined
    }
    const wishes = NAMELESS.has(type.name) && !('owner' in type) ? this.aliasOf(type) : [type.name]
    return this.declare(this.declared, type, origin, [...wishes, origin.hint])
  }

  /** Other types without a name are named after their field, which Rust programs rely on. */
  private aliasOf(type: Type): string[] {
    const alias = this.graph.aliases.get(type)
    return alias && ((type.kind === 'enum' && type.mixed) || indexedLiterals(type)) ? [alias] : []
  }

  /** As `type Nest = Nest[]` does. Rust allows that only by way of an item. */
  private containsItself(root: Type): boolean {
    const reached = new Set(heldBy(root))
    for (const type of reached) {
      if (type === root) return true
      if (!isDeclared(type) && !this.declared.has(type)) for (const child of heldBy(type)) reached.add(child)
    }
    return false
  }

  private declare(table: Map<Type, string>, source: Type, origin: Origin, wishes: string[]): string {
    if (!table.has(source)) {
      const name = this.names.claim(wishes, source.kind === 'enum')
      table.set(source, name)
      this.waiting.push(() => ({
        name,
        source,
        body: this.bodyOf(source, { hint: name, site: origin.site }),
      }))
    }
    return `self::${table.get(source)!}`
  }

  private bodyOf(source: Type, origin: Origin): Body {
    if (isDeclared(source)) {
      return source.kind === 'enum'
        ? this.variantsOf(source, origin)
        : { kind: 'struct', fields: this.fieldsOf(source, source, origin) }
    }
    const place = this.placeAt(origin, source)
    const fields =
      source.kind === 'tuple' && source.elements.length > MAX_TUPLE
        ? source.elements.map((type) => ({ ...spell(place, type), source: type, notes: [] }))
        : [{ ...spellOut(place, source), source, notes: [] }]
    return { kind: 'struct', fields }
  }

  /** The fields go into the variant itself: a struct inside it would be aligned as a whole. */
  private variantsOf(source: Enum, { hint, site }: Origin): Body {
    const names = variantNames(source.variants.map(labelOf))
    const variants = source.variants.map(({ name: original, tag, body }, i) => {
      const name = names[i]!
      if (!body?.bare) {
        // Such unions nest deeply, so a name that told the whole way would fill a line.
        const isNamed = source.mixed && body && !NAMELESS.has(body.name)
        const fields = this.fieldsOf(body, source, {
          hint: isNamed ? pascalCase(body.name) : hint + name,
          site,
        })
        return { name, tag, fields, notes: renamingNotes(original, name) }
      }
      const declared = body.fields[0]!
      const { type } = declared
      const place = this.placeAt({ hint: hint + (isNominal(type) ? name : 'Item'), site }, source)
      return {
        name,
        tag,
        fields: [{ ...spell(place, type), source: type, declared, notes: [] }],
        notes: notesOn(type),
      }
    })
    return { kind: 'enum', variants }
  }

  private fieldsOf(struct: Struct | undefined, owner: Type, origin: Origin): RustField[] {
    const fields = storedFields(struct)
    const labels = fields.map(({ name, rest }) => (rest ? 'rest' : name))
    const names = fieldNames(labels, owner.kind === 'enum')
    // A tuple variant has the same layout as one with names.
    const isTuple = owner.kind === 'enum' && labels.every((label, i) => label === String(i))
    return fields.map((field, i) => {
      const site = this.graph.sites.get(field) ?? origin.site
      const place = this.placeAt({ hint: origin.hint + pascalCase(labels[i]!), site }, owner)
      const naming = field.rest
        ? ['The properties that no other field names.']
        : renamingNotes(field.name, names[i]!)
      const unnamed = {
        ...spell(place, field.type),
        source: field.type,
        declared: field,
        notes: notesOn(field.type),
      }
      return isTuple ? unnamed : { ...unnamed, name: names[i]!, notes: [...naming, ...unnamed.notes] }
    })
  }
}
