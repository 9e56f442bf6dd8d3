import type { DeriveName } from '../../../packages/core/types/type.js'
import type { ClassRef, MapType, Type, WrapperRef } from '../../../packages/schema/index.js'
import { labelOf, Names, wordOf } from './names.js'

/** What an emitter has to know about the decorated classes that a type mentions. */
export interface Classes {
  /** The type that the class's own generated code handles. */
  typeOf(owner: ClassRef): Type | undefined
  stampOf(owner: ClassRef): string
  /** An expression for the class, or for its id where it cannot be named. */
  expressionOf(owner: ClassRef): string
  /** The same for a constant that holds a wrapper, with what that must say of itself at run time. */
  wrapperOf(constant: WrapperRef): [expression: string, words: readonly string[]]
}

/** Each union has its own copy of a member, with the same fields. One piece of code serves them all. */
const keyOf = (type: Type): object => (type.kind === 'struct' && type.tagged ? type.fields : type)

/** A hash map or an index map. Generated code writes, checks and reads those, and the runtime views and compares them. */
export const isTable = (type: Type): type is MapType & { readonly flavor: 'hash' | 'index' } =>
  type.kind === 'map' && type.flavor !== 'btree' && !type.listed

/** The generated code for one class or one `derive<T>()`, while it is being gathered. */
export class Unit {
  readonly links = new Map<ClassRef, string>()
  readonly wrappers: WrapperRef[] = []
  private readonly names = new Names()
  private readonly declared = new Map<string, Map<object, string>>()
  private readonly pending: (() => string)[] = []

  constructor(
    private readonly classes: Classes,
    private readonly self: ClassRef | undefined,
    private readonly composed: (unit: Unit, type: Type) => string | undefined,
    readonly root: Type,
    private readonly only: readonly DeriveName[] | undefined,
  ) {}

  wants(...words: DeriveName[]): boolean {
    return words.some((word) => this.only?.includes(word) ?? true)
  }

  /** The name of a declaration, which is generated once, and later, so that recursive types end. */
  declare(role: string, type: Type, generate: (name: string) => string, key = keyOf(type)): string {
    let names = this.declared.get(role)
    if (!names) this.declared.set(role, (names = new Map<object, string>()))
    const known = names.get(key)
    if (known) return known
    const name = this.names.unique(`${role}_${labelOf(type)}`)
    names.set(key, name)
    this.pending.push(() => generate(name))
    return name
  }

  function(role: string, type: Type, parameters: string, body: () => string): string {
    return this.declare(role, type, (name) => `function ${name}(${parameters}) {\n${body()}\n}`)
  }

  /** The function to call for one derive of `type`: another class's own, or else a local one. */
  callee(derive: string, type: Type, local: (unit: Unit, type: Type) => string): string {
    const isLocal = isTable(type) && ['note', 'check', 'read'].includes(derive)
    const codec = !isLocal && this.codecFor(type)
    return codec ? `${codec}.${derive}` : local(this, type)
  }

  /** The variable that holds a class's codec. */
  link(owner: ClassRef): string {
    if (owner === this.self) return 'self'
    let name = this.links.get(owner)
    if (!name) this.links.set(owner, (name = this.names.unique(`codec_${wordOf(owner.name)}`)))
    return name
  }

  /** The index of a wrapper's constant among `wrappers`. */
  wrapper(constant: WrapperRef): number {
    const index = this.wrappers.findIndex(({ id }) => id === constant.id)
    return index < 0 ? this.wrappers.push(constant) - 1 : index
  }

  /** The codec to call for `type`, if it has one: another class, or a type that the runtime composes. */
  codecFor(type: Type): string | undefined {
    if (type.kind !== 'struct') return this.composed(this, type)
    const { owner } = type
    return owner && owner !== this.self && this.classes.typeOf(owner) === type ? this.link(owner) : undefined
  }

  /** All declarations. Generating one may ask for more. */
  drain(): string[] {
    const declarations = []
    for (const generate of this.pending) declarations.push(generate())
    return declarations
  }
}
