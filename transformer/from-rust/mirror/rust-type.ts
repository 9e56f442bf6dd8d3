// A written type, with each of its names resolved.
import { evaluate, valueOf, type Site } from '../crate/constants.js'
import type { Declared } from '../crate/derives.js'
import { ancestorsOf, type Module } from '../crate/modules.js'
import type { Names, Target } from '../crate/names.js'
import { standardName } from '../crate/standard.js'
import type { Path, TypeSyntax } from '../syntax/model.js'
import { attempt, FIELD, Refusal, type Place } from '../syntax/problem.js'
import { textOf } from '../syntax/tokens.js'
import type { Supplies, Supply } from './supplied.js'

/** An unknown one is no error until its bytes matter: it may be a hasher, or lie in a `PhantomData`. */
export type RustType = { readonly place: Place } & (
  | { readonly kind: 'standard'; readonly name: string; readonly args: readonly RustType[] }
  | { readonly kind: 'declared'; readonly declared: Declared; readonly args: readonly RustType[] }
  | { readonly kind: 'alias'; readonly declared: Declared; readonly target: RustType }
  | {
      readonly kind: 'supplied'
      readonly supply: Supply
      readonly args: readonly RustType[]
      readonly declared?: Declared
    }
  | { readonly kind: 'tuple'; readonly args: readonly RustType[] }
  | { readonly kind: 'array'; readonly element: RustType; readonly length: RustType }
  | { readonly kind: 'slice' | 'reference'; readonly element: RustType }
  | { readonly kind: 'constant'; readonly value: bigint }
  | { readonly kind: 'parameter'; readonly name: string; readonly isConstant?: boolean }
  | { readonly kind: 'unknown'; readonly name: string; readonly message: string }
)

export type DeclaredType = RustType & { kind: 'declared' }

export interface Scope {
  readonly names: Names
  readonly supplies: Supplies
  readonly module: Module
  readonly bindings: ReadonlyMap<string, RustType>
  /** The aliases and defaults that are being expanded. */
  readonly within: readonly unknown[]
}

export const expanded = (type: RustType): RustType => (type.kind === 'alias' ? expanded(type.target) : type)

export function pathTo({ item, module }: { item: { name: string }; module: Module }): Path {
  const modules = ancestorsOf(module).reverse()
  return ['crate', ...modules.slice(1).map(({ name }) => name), item.name]
}

/** `nameOf` says how the crate's own types are told apart. */
export function showType(type: RustType, nameOf = ({ item }: Declared): string => item.name): string {
  const show = (each: RustType): string => showType(each, nameOf)
  const applied = (name: string, args: readonly RustType[]): string =>
    args.length > 0 ? `${name}<${args.map(show).join(', ')}>` : name
  switch (type.kind) {
    case 'standard':
      return applied(type.name, type.args)
    case 'declared':
      return applied(nameOf(type.declared), type.args)
    case 'alias':
      return nameOf(type.declared)
    case 'supplied':
      return applied(type.supply.path.join('::'), type.args)
    case 'tuple':
      return `(${type.args.map(show).join(', ')})`
    case 'array':
      return `[${show(type.element)}; ${show(type.length)}]`
    case 'slice':
      return `[${show(type.element)}]`
    case 'reference':
      return `&${show(type.element)}`
    case 'constant':
      return String(type.value)
    default:
      return type.name
  }
}

export function siteOf({ names, module, supplies, bindings }: Scope): Site {
  const self = bindings.get('Self')
  const given = (path: Path): bigint | undefined => {
    const text = supplies.find([path])?.text ?? ''
    return /^-?\d+$/.test(text) ? BigInt(text) : undefined
  }
  return { names, module, given, self: self?.kind === 'declared' ? self.declared : undefined }
}

/** The scope inside a declaration. */
export function scopeOf(outer: Scope, type: DeclaredType): Scope {
  const { item, module } = type.declared
  const bindings = new Map(type.args.map((arg, i) => [item.parameters[i]!.name, arg]))
  return { ...outer, module, bindings: bindings.set('Self', type) }
}

function withArguments(
  scope: Scope,
  declared: Declared,
  written: readonly TypeSyntax[],
  place: Place,
): RustType {
  const { item } = declared
  if (scope.within.includes(item)) throw new Refusal(item.place, `${item.name} is defined by itself.`)
  const inner = { ...scope, within: [...scope.within, item] }
  const args: RustType[] = []
  const type = { kind: 'declared', declared, args, place } as const
  const misfit = new Refusal(
    place,
    `${item.name} is given ${written.length} of its ${item.parameters.length} arguments.`,
  )
  if (written.length > item.parameters.length) throw misfit
  item.parameters.forEach(({ constant, fallback }, i) => {
    const [syntax, where] = written[i] ? [written[i], scope] : [fallback, scopeOf(inner, type)]
    if (!syntax) throw misfit
    args.push(constant ? constantOf(where, syntax) : resolveType(where, syntax))
  })
  if (item.kind !== 'alias') return type
  const target = resolveType(scopeOf(inner, type), item.type)
  if (args.length === 0) return { kind: 'alias', declared, target, place }
  // What is wrong with a map's key lies where the arguments are given.
  return target.kind === 'standard' ? { ...target, place } : target
}

function declaredOf(target: Target | undefined): Declared | undefined {
  if (target?.kind !== 'item') return undefined
  const { item, module } = target
  return item.kind === 'struct' || item.kind === 'enum' || item.kind === 'alias'
    ? { item, module }
    : undefined
}

function whyUnknown(scope: Scope, path: Path, target: Target | undefined): string {
  const shown = path.filter(Boolean).join('::')
  if (target?.kind === 'module') return `${shown} is a module.`
  if (target?.kind === 'item' && target.item.kind === 'other') return `${shown} is ${target.item.what}.`
  if (target?.kind === 'item')
    return `${shown} is made by the macro ${target.item.name}!, which is not expanded.`
  if (scope.bindings.has(path[0]!))
    return `${shown} is an associated type, which only the Rust compiler can work out.`
  // An import that leads nowhere is external too.
  const isForeign = target && !['crate', 'self', 'super'].includes(target.path[0]!) && target.path.length > 1
  const hint = isForeign ? undefined : scope.names.hint(scope.module, path.at(-1)!)
  return `${target ? target.path.join('::') : shown} is not known.${hint ? ` ${hint}` : ''}`
}

function resolvePath(scope: Scope, { path, args: written, place }: TypeSyntax & { kind: 'path' }): RustType {
  const bound = scope.bindings.get(path[0]!)
  if (bound && path.length === 1) return bound
  const target = bound ? undefined : scope.names.resolve(scope.module, path, 'type', place)
  const declared = declaredOf(target)
  const args = (): RustType[] => written.map((each) => resolveType(scope, each))
  const resolved =
    target?.kind === 'item' ? [pathTo(target)] : target?.kind === 'external' ? [target.path] : []
  const supply = scope.supplies.find([path, ...resolved], undefined, () =>
    args().map((each) => showType(each)),
  )
  if (supply) return { kind: 'supplied', supply, args: args(), declared, place }
  if (declared) return withArguments(scope, declared, written, place)
  const name = target?.kind === 'external' ? standardName(target.path) : undefined
  if (name) return { kind: 'standard', name, args: args(), place }
  const message = `${whyUnknown(scope, path, target)} Say what it is stored as with --map ${path.at(-1)}=TYPE.`
  return { kind: 'unknown', name: path.join('::'), message, place }
}

/** A lone name among the arguments is parsed as a type, though it may be a constant. */
function constantOf(scope: Scope, syntax: TypeSyntax): RustType {
  const { place } = syntax
  const name =
    syntax.kind === 'path'
      ? syntax.path.join('::')
      : syntax.kind === 'expression'
        ? textOf(syntax.tokens)
        : ''
  const bound = scope.bindings.get(name.replace(/^\{(.*)\}$/, '$1'))
  if (bound) return bound
  const site = siteOf(scope)
  const value = (): bigint =>
    syntax.kind === 'expression'
      ? evaluate(site, syntax.tokens, 'usize')
      : valueOf(site, name.split('::'), place)
  return attempt<RustType>(
    () => ({ kind: 'constant', value: value(), place }),
    (problem) => ({ kind: 'unknown', name, ...problem }),
  )
}

export function resolveType(scope: Scope, syntax: TypeSyntax): RustType {
  const { place } = syntax
  switch (syntax.kind) {
    case 'path':
      return attempt(
        () => resolvePath(scope, syntax),
        (problem) => ({ kind: 'unknown', name: syntax.path.join('::'), ...problem }),
      )
    case 'tuple':
      return { kind: 'tuple', args: syntax.elements.map((each) => resolveType(scope, each)), place }
    case 'array':
      return {
        kind: 'array',
        element: resolveType(scope, syntax.element),
        length: constantOf(scope, syntax.length),
        place,
      }
    case 'slice':
    case 'reference':
      return { kind: syntax.kind, element: resolveType(scope, syntax.element), place }
    case 'expression':
      return constantOf(scope, syntax)
    case 'opaque': {
      const message = `${syntax.text} is ${syntax.what}. Say what the field is stored as with --map ${FIELD}=TYPE.`
      return { kind: 'unknown', name: syntax.text, message, place }
    }
  }
}
