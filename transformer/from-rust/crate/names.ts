// What a path means in a module, by Rust's rules: its own items and imports, then globs, then the prelude.
import type { CodeItem, Item, Path } from '../syntax/model.js'
import { Refusal, type Place } from '../syntax/problem.js'
import { nameOf, textOf, wordsIn } from '../syntax/tokens.js'
import { decided, predicatesOf, showPredicate, type Verdict } from './config.js'
import { ancestorsOf, type Module } from './modules.js'
import { isKnownModule, preludePath, standardName } from './standard.js'

export type Target =
  | { readonly kind: 'item'; readonly item: Item; readonly module: Module }
  | { readonly kind: 'module'; readonly module: Module }
  | { readonly kind: 'external'; readonly path: Path }

type Space = 'type' | 'value'

/** What one look-up has met on its way. */
interface Search {
  /** The imports that it is inside of. Imports may form circles. */
  readonly following: Set<Item>
  /** The names that it has asked of each module through a glob. */
  readonly globbed: Map<Module, Set<string>>
  /** Imports whose names cannot be listed. */
  readonly blind: Item[]
  undecided?: Verdict
}

/** The names that a macro's arguments declare in plain sight. */
export function declaredBy(call: CodeItem): string[] {
  const words = wordsIn(call.body.children)
  const declares = (i: number): boolean => ['struct', 'enum', 'union'].includes(words[i - 1]?.text ?? '')
  return words.filter((_, i) => declares(i)).map(nameOf)
}

/** Whether the call is like `id!(Name)`, of a macro of the crate that declares its first argument. */
function makes(call: CodeItem, name: string, space: Space, { crate }: Module): boolean {
  const first = call.body.children.find(({ kind, text }) => kind === 'word' && text !== 'pub')
  if (!first || nameOf(first) !== name) return false
  const keywords = space === 'type' ? 'struct|enum|union|type' : 'const|static'
  // Each rule is its pattern, `=`, `>` and its body.
  const declares = ({ body: { children } }: CodeItem): boolean =>
    children.some((pattern, i) => {
      if (children[i + 1]?.text !== '=') return false
      const [, parameter] = /\$(\w+):(?!meta|vis)/.exec(textOf([pattern])) ?? []
      return new RegExp(`\\b(${keywords})\\$${parameter}\\b`).test(textOf(children.slice(i + 3, i + 4)))
    })
  return crate.modules.some(({ items }) =>
    items.some((each) => each.kind === 'macro' && each.name === call.name && declares(each)),
  )
}

function defines(item: Item, name: string, space: Space): boolean {
  if (item.kind === 'call') return space === 'type' && declaredBy(item).includes(name)
  if (item.name !== name || ['impl', 'macro', 'function'].includes(item.kind)) return false
  return item.kind === 'use' || (item.kind === 'const') === (space === 'value')
}

function isVisible({ visibility }: Item, owner: Module, from: Module): boolean {
  const scope = visibility === 'super' ? (owner.parent ?? owner) : owner
  return visibility === 'public' || ancestorsOf(from).includes(scope)
}

function identityOf(target: Target): unknown {
  if (target.kind === 'external') return standardName(target.path) ?? target.path.join('::')
  return target.kind === 'item' ? target.item : target.module
}

export class Names {
  /** The modules that a look-up has read. A fault in any other has no bearing on the result. */
  readonly consulted = new Set<Module>()
  /** Imports that might have hidden a name of the prelude. */
  readonly doubts = new Set<Item>()
  /** The declarations and imports among which a `cfg` has chosen. */
  readonly alternatives = new Map<Item, Module>()
  /** What each glob imports from. */
  private readonly sources = new Map<Item, Target[]>()

  constructor(private readonly roots: readonly Module[]) {}

  resolve(module: Module, path: Path, space: Space, place: Place): Target | undefined {
    const search: Search = { following: new Set(), globbed: new Map(), blind: [] }
    const found = this.follow(module, path, space, search)
    if (new Set(found.map(identityOf)).size < 2) return found[0]
    decided(search.undecided ?? true)
    throw new Refusal(place, `${path.join('::')} has several meanings here. Import one of them by name.`)
  }

  /** Why a name that nothing declares may be missing. */
  hint(module: Module, name: string): string | undefined {
    const items = module.crate.modules.flatMap((each) => each.items.map((item) => ({ item, module: each })))
    for (const { item, module: owner } of items) {
      if (item.kind === 'call' && wordsIn(item.body.children).some(({ text }) => text === name))
        return `It may be made by the macro ${item.name}!, which is not expanded.`
      if (item.kind === 'use' && owner !== module) continue
      if (!defines(item, name, 'type') && !defines(item, name, 'value')) continue
      const predicates = predicatesOf([...owner.attributes, ...item.attributes])
      const off = predicates.find((each) => owner.crate.config.test(each) === false)
      if (off) return `It needs cfg(${showPredicate(off)}), which is off.`
    }
    return undefined
  }

  private follow(module: Module, path: Path, space: Space, search: Search): Target[] {
    const [first, ...rest] = path
    const spaceAt = (left: number): Space => (left === 0 ? space : 'type')
    return rest.reduce(
      (targets, name, i) =>
        targets.flatMap((target) => this.step(target, name, spaceAt(rest.length - 1 - i), search)),
      this.start(module, first!, spaceAt(rest.length), search, rest.length > 0 || search.following.size > 0),
    )
  }

  private start(module: Module, name: string, space: Space, search: Search, mayBeCrate: boolean): Target[] {
    if (name === '') return [{ kind: 'external', path: [] }]
    if (name === 'crate') return [{ kind: 'module', module: ancestorsOf(module).at(-1)! }]
    if (name === 'self') return [{ kind: 'module', module }]
    if (name === 'super') return this.step({ kind: 'module', module }, name, space, search)
    const own: Search = { ...search, globbed: new Map(), blind: [] }
    const found = this.inside(module, name, space, own)
    search.undecided ??= own.undecided
    const prelude = space === 'type' ? preludePath(name) : undefined
    // `u8` is still the primitive beside a module of that name.
    const isType = (target: Target): boolean => target.kind !== 'module' || mayBeCrate || !prelude
    // `use smallvec::smallvec` imports a macro, and leaves the crate its name.
    const isMacro = (target: Target): boolean =>
      mayBeCrate && target.kind === 'external' && target.path.length > 1 && target.path[0] === name
    const kept = found.filter((target) => isType(target) && !isMacro(target))
    // A declaration under an open `cfg` may be absent, and the prelude's then shows through.
    if (kept.length > 0 && !(prelude && own.undecided)) return kept
    if (!prelude) return mayBeCrate ? this.step({ kind: 'external', path: [] }, name, space, search) : []
    if (/^[A-Z]/.test(name) && kept.length === 0) for (const glob of own.blind) this.doubts.add(glob)
    return [...kept, { kind: 'external', path: prelude }]
  }

  private step(from: Target, name: string, space: Space, search: Search): Target[] {
    if (from.kind === 'item') return []
    if (from.kind === 'external') {
      // Another of the given files is a crate by its name, or, if loose, a module beside this one.
      const isBeside = from.path.every((each) => each === 'super')
      const root = this.roots.find(
        ({ crate }) => crate.name === name && !crate.isProgram && (!crate.isLoose || from.path.length > 0),
      )
      return [isBeside && root ? { kind: 'module', module: root } : { ...from, path: [...from.path, name] }]
    }
    const { module } = from
    if (name === 'super')
      return [module.parent ? { kind: 'module', module: module.parent } : { kind: 'external', path: [name] }]
    const found = this.inside(module, name, space, search)
    if (found.length > 0 || module.parent || !module.crate.isLoose) return found
    return this.roots.flatMap((root) => (root.crate.name === name ? { kind: 'module', module: root } : []))
  }

  /** `importer` is the module whose glob asks. */
  private inside(module: Module, name: string, space: Space, search: Search, importer?: Module): Target[] {
    this.consulted.add(module)
    const isOffered = (item: Item): boolean => !importer || isVisible(item, module, importer)
    const compiled = (item: Item): Verdict =>
      !search.following.has(item) && module.crate.config.includes(item.attributes)
    const found: Target[] = []
    const rivals = module.items.filter((item) => defines(item, name, space))
    if (rivals.length > 1) for (const item of rivals) this.alternatives.set(item, module)
    const named = rivals.filter(compiled)
    // An import of the same name as a declaration must be of a function or a macro.
    for (const item of [
      ...named.filter(({ kind }) => kind !== 'use'),
      ...named.filter(({ kind }) => kind === 'use'),
    ]) {
      const targets = this.targetsOf(module, item, space, search)
      if (isOffered(item)) found.push(...targets)
      if (compiled(item) !== true) search.undecided = compiled(item)
      else if (targets.length > 0 && (item.kind !== 'use' || named.at(-1) === item)) return found
    }
    if (found.length > 0 && named.some((item) => compiled(item) === true)) return found
    // What a macro declares hides a glob's name too.
    const maker = module.items.find(
      (item) => item.kind === 'call' && makes(item, name, space, module) && compiled(item),
    )
    if (maker && named.length === 0) return [{ kind: 'item', item: maker, module }]

    for (const item of module.items) {
      if (item.kind === 'call' && item.name === 'include' && compiled(item)) search.blind.push(item)
      if (item.kind !== 'use' || item.name !== '*' || !compiled(item) || !isOffered(item)) continue
      const brought = this.throughGlob(module, item, name, space, search)
      if (brought.length > 0 && compiled(item) !== true) search.undecided = compiled(item)
      found.push(...brought)
    }
    return found
  }

  private targetsOf(module: Module, item: Item, space: Space, search: Search): Target[] {
    if (item.kind === 'mod') return [{ kind: 'module', module: module.children.get(item)! }]
    if (item.kind !== 'use') return [{ kind: 'item', item, module }]
    const own: Search = { following: new Set([...search.following, item]), globbed: new Map(), blind: [] }
    const targets = this.follow(module, item.path, space, own)
    search.undecided ??= own.undecided
    // An import that leads nowhere still hides the prelude's type of that name.
    const isLost = targets.length === 0 && space === 'type' && /^[A-Z]/.test(item.name)
    return isLost ? [{ kind: 'external', path: item.path }] : targets
  }

  private throughGlob(module: Module, glob: Item, name: string, space: Space, search: Search): Target[] {
    if (!this.sources.has(glob)) {
      // A glob's own path is never found through that glob.
      this.sources.set(glob, [])
      this.sources.set(glob, this.targetsOf(module, glob, 'type', { ...search, following: new Set() }))
    }
    return this.sources.get(glob)!.flatMap((source): Target[] => {
      if (source.kind === 'item') return []
      if (source.kind === 'external') {
        if (!isKnownModule(source.path)) search.blind.push(glob)
        const path = [...source.path, name]
        return space === 'type' && standardName(path) ? [{ kind: 'external', path }] : []
      }
      const asked = search.globbed.get(source.module) ?? new Set()
      const question = `${name} ${ancestorsOf(module).includes(source.module)}`
      if (asked.has(question)) return []
      search.globbed.set(source.module, asked.add(question))
      return this.inside(source.module, name, space, search, module)
    })
  }
}
