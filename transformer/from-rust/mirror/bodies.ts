// The mirror of a struct or an enum that derives `Archive`.
import { decided, type Config } from '../crate/config.js'
import { evaluate } from '../crate/constants.js'
import { archiveDerive, type Declared } from '../crate/derives.js'
import type { Meta } from '../syntax/attributes.js'
import type { FieldSyntax, Path, VariantSyntax } from '../syntax/model.js'
import { attempt, Refusal, type Problem } from '../syntax/problem.js'
import { textOf } from '../syntax/tokens.js'
import { parseType } from '../syntax/types.js'
import { unlike, type Field, type Mirror, type Translation, type Variant } from './model.js'
import { checkMacros, listed, optionsOf } from './options.js'
import { expanded, pathTo, resolveType, siteOf, type RustType } from './rust-type.js'
import { nichingOf } from './sentinels.js'
import { wrapped } from './wrappers.js'

const faulty = (problem: Problem): Field => ({
  name: '',
  docs: [],
  lends: [],
  type: { kind: 'invalid', problem },
})

export class Body {
  /** Faults that belong to no one field. */
  private readonly faults: Field[] = []

  constructor(
    private readonly translation: Translation,
    private readonly declared: Declared,
    private readonly build: Config,
  ) {}

  mirror(inert: readonly string[]): Mirror {
    const { item } = this.declared
    this.guard(() => checkMacros(item, this.build, inert))
    const other = this.guard(() => optionsOf(item, this.build).find(({ name }) => name === 'as'))
    let body: Mirror =
      item.kind === 'enum'
        ? { kind: 'enum', variants: this.variants(item.variants) }
        : {
            kind: 'struct',
            fields: this.fields(item.kind === 'struct' ? item.fields : [], pathTo(this.declared)),
          }
    if (other) body = this.guard(() => this.archivedAs(body, other)) ?? body
    if (this.guard(() => this.reprsOf(this.declared).some((name) => name.endsWith('128'))))
      body = unlike(body, 'Rust hashes its discriminant as 128 bits', ['Hash'])
    return this.faults.length > 0
      ? { kind: 'tuple', elements: [body, { kind: 'struct', fields: this.faults }] }
      : body
  }

  private guard<T>(work: () => T): T | undefined {
    return attempt<T | undefined>(work, (problem) => void this.faults.push(faulty(problem)))
  }

  /** One that an open `cfg_attr` holds is in the list, with a `?`. */
  private reprsOf({ item }: Declared): string[] {
    return item.attributes.flatMap(({ name, list = [], conditions }) => {
      const verdict = name === 'repr' && this.build.all(conditions)
      return verdict ? list.map((each) => (verdict === true ? each.name : `?${each.name}`)) : []
    })
  }

  private typeIn({ name, value, place }: Meta): RustType {
    if (!value?.length) throw new Refusal(place, `Syntax error: expected ${name} = Type.`)
    return resolveType(this.translation.scope, parseType(value))
  }

  private compiled<T extends FieldSyntax | VariantSyntax>(all: readonly T[]): T[] {
    return all.filter((each) => this.guard(() => decided(this.build.includes(each.attributes))))
  }

  private fields(all: readonly FieldSyntax[], owner: Path): Field[] {
    return this.compiled(all).map((field, i) =>
      attempt(() => this.field(field, owner, field.name || String(i)), faulty),
    )
  }

  private field(field: FieldSyntax, owner: Path, label: string): Field {
    const { translation } = this
    const { name, docs } = field
    const options = optionsOf(field, this.build)
    // A strategy that cannot be read is an error only at an option that uses it.
    const lends = options.flatMap((each) => {
      if (each.name !== 'niche') return []
      return attempt(
        () => [each.value ? nichingOf(translation.scope, this.typeIn(each)) : 'Default'],
        () => [],
      )
    })
    const supply = translation.scope.supplies.find([owner], label)
    if (supply) return { name, docs, lends, type: { kind: 'supplied', supply, args: [] } }
    const type = resolveType(translation.scope, field.type)
    const wrapper = options.findLast((each) => each.name === 'with')
    return {
      name,
      docs,
      lends,
      type: wrapper ? wrapped(translation, this.typeIn(wrapper), type) : translation.mirror(type),
    }
  }

  private variants(all: readonly VariantSyntax[]): Variant[] {
    const { item } = this.declared
    let next = 0n
    const variants = this.compiled(all).map((variant) => {
      const { name, docs, discriminant, place } = variant
      this.guard(() => {
        optionsOf(variant, this.build)
        // The archived enum has the same expression, as a `u8`.
        if (discriminant) next = evaluate(siteOf(this.translation.scope), discriminant, 'u8')
        const isNegative = discriminant?.[0]?.text === '-'
        if (next > 255n || next < 0n || isNegative)
          throw new Refusal(place, `The tag of ${name} lies outside 0 to 255, which is all that rkyv has.`)
      })
      return {
        name,
        docs,
        tag: Number(next++),
        fields: this.fields(variant.fields, [...pathTo(this.declared), name]),
      }
    })
    if (variants.length === 0 && this.faults.length === 0)
      this.faults.push(
        faulty({ place: item.place, message: `${item.name} has no variant, so it has no value.` }),
      )
    return variants
  }

  /** The declaration whose fields lie in the archive, and whether rkyv's derive gave it its layout. */
  private layoutNamed(option: Meta): [Declared | undefined, boolean] {
    const { scope } = this.translation
    const type = expanded(this.typeIn(option))
    if (type.kind === 'declared') return [type.declared, false]
    const syntax = parseType(option.value!)
    if (syntax.kind !== 'path') return [undefined, false]
    const last = syntax.path.at(-1)!
    const source =
      last === 'Archived'
        ? syntax.args[0]
        : { ...syntax, path: [...syntax.path.slice(0, -1), last.replace(/^Archived/, '')] }
    const original = source && expanded(resolveType(scope, source))
    if (original?.kind !== 'declared') return [undefined, false]
    const { item, module } = original.declared
    const isPlain = listed(item.attributes, 'rkyv', this.build).every(({ name }) => name !== 'as')
    optionsOf(item, this.build)
    return [archiveDerive(module, item) && isPlain ? original.declared : undefined, true]
  }

  /** rkyv puts each field into the one of the same name in another type, which decides the layout. */
  private archivedAs(body: Mirror, option: Meta): Mirror {
    const written = textOf(option.value ?? [])
    if (written === '()' && body.kind === 'struct' && body.fields.length === 0) return body
    const [target, isDerived] = this.layoutNamed(option)
    const reprs = target ? this.reprsOf(target).join() : ''
    if (body.kind === 'enum' && target?.item === this.declared.item && reprs === 'u8') return body
    if (
      body.kind === 'struct' &&
      target?.item.kind === 'struct' &&
      (isDerived || /^(C|transparent)$/.test(reprs))
    ) {
      const names = this.compiled(target.item.fields).map((field) => field.name)
      const own = body.fields.map((field) => field.name)
      if (names.join() === own.join() && names.length === own.length) return body
      if (names.toSorted().join() === own.toSorted().join() && names.length === own.length) {
        const fields = names.map((name) => body.fields[own.indexOf(name)]!)
        return unlike({ kind: 'struct', fields }, 'its fields are stored in another order')
      }
    }
    const { name } = this.declared.item
    throw new Refusal(
      option.place,
      `The layout of ${written} is not known. Say what it is with --map ${name}=TYPE.`,
    )
  }
}
