// Makes the mirror of each type, and one instance for each declaration and list of arguments.
import { archiveDerive, buildOf, derives, type Declared } from '../crate/derives.js'
import type { Names } from '../crate/names.js'
import { Body } from './bodies.js'
import { listOf, standardMirror } from './library.js'
import { invalid, unlike, type Instance, type KeyTrait, type Mirror, type Translation } from './model.js'
import {
  pathTo,
  resolveType,
  scopeOf,
  showType,
  type DeclaredType,
  type RustType,
  type Scope,
} from './rust-type.js'
import { implsOf } from './sentinels.js'
import type { Supplies } from './supplied.js'

export interface Settings {
  readonly names: Names
  readonly supplies: Supplies
  readonly inert: readonly string[]
  readonly hasNamedFeatures: boolean
}

/** A type that holds itself with larger arguments has instances without end. */
const MAX_KEY = 2000
const MAX_INSTANCES = 2000

export class Translator {
  private readonly instances = new Map<Declared['item'], Map<string, Instance>>()
  private readonly pending: (() => void)[] = []

  constructor(private readonly settings: Settings) {}

  /** The declaration as it is written, with all that it holds translated too. */
  root(declared: Declared): Instance {
    const template = this.instanceOf(this.ownType(declared))
    while (this.pending.length > 0) this.pending.pop()!()
    return template
  }

  private ownType(declared: Declared): DeclaredType {
    const { parameters, place } = declared.item
    const args = parameters.map(({ name, constant }): RustType => ({
      kind: 'parameter',
      name,
      isConstant: constant !== undefined,
      place,
    }))
    return { kind: 'declared', declared, args, place }
  }

  private instancesOf({ item }: Declared): Map<string, Instance> {
    return this.instances.get(item) ?? this.instances.set(item, new Map()).get(item)!
  }

  private keyOf(type: DeclaredType): string {
    return showType(
      type,
      ({ item }) => `${item.name}@${item.place.file}:${item.place.line}:${item.place.column}`,
    )
  }

  private instanceOf(type: DeclaredType): Instance {
    const { declared, args } = type
    const [key, own] = [this.keyOf(type), this.ownType(declared)]
    const known = this.instancesOf(declared).get(key)
    if (known) return known
    const template = key === this.keyOf(own) ? undefined : this.instanceOf(own)
    let body: Mirror | undefined
    const instance: Instance = {
      declared,
      args,
      get template() {
        return template ?? instance
      },
      get body() {
        return body!
      },
    }
    this.instancesOf(declared).set(key, instance)
    this.pending.push(() => (body = this.bodyOf(type)))
    return instance
  }

  private bodyOf(type: DeclaredType): Mirror {
    const { declared } = type
    const { item, module } = declared
    const { names, supplies, inert, hasNamedFeatures } = this.settings
    const scope = scopeOf({ names, supplies, module, bindings: new Map(), within: [] }, type)
    const translation: Translation = { scope, mirror: (each) => this.mirror(translation, each) }
    const supply = supplies.find([pathTo(declared)])
    if (supply)
      return translation.mirror({ kind: 'supplied', supply, args: type.args, declared, place: item.place })
    if (item.kind === 'alias') return translation.mirror(resolveType({ ...scope, within: [item] }, item.type))
    return this.withTraits(
      new Body(translation, declared, buildOf(declared, hasNamedFeatures)).mirror(inert),
      declared,
    )
  }

  private withTraits(mirror: Mirror, declared: Declared | undefined): Mirror {
    if (!declared || declared.item.kind === 'alias') return mirror
    const build = buildOf(declared, this.settings.hasNamedFeatures)
    return (['Hash', 'Ord'] satisfies KeyTrait[])
      .filter((trait) => !derives(declared, build, trait))
      .reduce(
        (each, trait) => unlike(each, `the ${trait} of ${declared.item.name} is not derived`, [trait]),
        mirror,
      )
  }

  private reference(translation: Translation, type: DeclaredType): Mirror {
    const { item } = type.declared
    if (showType(type).length > MAX_KEY || this.instancesOf(type.declared).size > MAX_INSTANCES)
      return invalid(
        item.place,
        `${item.name} holds itself with ever larger arguments, so its layout has no end.`,
      )
    return { kind: 'reference', instance: this.instanceOf(type), args: type.args.map(translation.mirror) }
  }

  private underived(scope: Scope, { declared, place }: DeclaredType): Mirror {
    const { name } = declared.item
    const cause =
      implsOf(scope, declared, 'Archive').length > 0
        ? 'has a hand-written Archive'
        : 'does not derive Archive'
    return invalid(place, `${name} ${cause}. Say what it is stored as with --map ${name}=TYPE.`)
  }

  private mirror(translation: Translation, type: RustType): Mirror {
    const { mirror } = translation
    switch (type.kind) {
      case 'standard':
        return standardMirror(translation, type)
      case 'declared':
        return archiveDerive(type.declared.module, type.declared.item)
          ? this.reference(translation, type)
          : this.underived(translation.scope, type)
      case 'alias':
        return this.reference(translation, this.ownType(type.declared))
      case 'supplied': {
        const { supply } = type
        const words: string[] = supply.text.match(/\p{ID_Continue}+/gu) ?? []
        const args = supply.parameters.map((name, i): Mirror => {
          const arg = type.args[i]
          if (!words.includes(name)) return { kind: 'nothing' }
          return arg
            ? mirror(arg)
            : invalid(type.place, `${showType(type)} has no argument for the ${name} of --map.`)
        })
        return this.withTraits({ kind: 'supplied', supply, args }, type.declared)
      }
      case 'tuple':
        return { kind: 'tuple', elements: type.args.map(mirror) }
      case 'array':
        return listOf(type.element, mirror(type.element), mirror(type.length))
      case 'slice':
        return invalid(type.place, `${showType(type)} has no size. It needs a Box, an Rc or an Arc.`)
      case 'reference':
        return invalid(
          type.place,
          `rkyv does not archive a reference as it is. It needs Inline or InlineAsBox.`,
        )
      case 'constant':
        return { kind: 'constant', value: type.value }
      case 'parameter':
        return { kind: 'parameter', name: type.name, isConstant: type.isConstant }
      case 'unknown':
        return invalid(type.place, type.message)
    }
  }
}
