// Rust source to a TypeScript module, for `zerive from-rust`.
import { decided, type Switches } from './crate/config.js'
import { enableDerives, type Declared } from './crate/derives.js'
import { ancestorsOf, isCompiled, readModules, type Module } from './crate/modules.js'
import { Names } from './crate/names.js'
import { Adjustments, check } from './mirror/checks.js'
import { reachedFrom, type Instance } from './mirror/model.js'
import { pathTo } from './mirror/rust-type.js'
import { endsWith, Supplies, type Supply } from './mirror/supplied.js'
import { Translator } from './mirror/translator.js'
import { printModule } from './print/module.js'
import { Plan } from './print/plan.js'
import { remarksOn } from './remarks.js'
import { rootsIn } from './roots.js'
import { attempt, type Problem } from './syntax/problem.js'

export { isFile } from './crate/modules.js'
export { parseSupply } from './mirror/supplied.js'
export type { Problem }

export interface Options extends Switches {
  readonly map?: readonly Supply[]
  /** The types to print, with all that they hold. */
  readonly only?: readonly string[]
  /** The types to leave out, with all that hold them. */
  readonly skip?: readonly string[]
  /** Attribute macros that leave a type's fields alone. */
  readonly inert?: readonly string[]
}

export interface Outcome {
  /** Absent where there are errors, or no type. */
  readonly text?: string
  /** A string is about the options, and has no place. */
  readonly errors: readonly (Problem | string)[]
  /** What the user should know, though the output stands. */
  readonly notes: readonly (Problem | string)[]
}

function inOrder(problems: readonly Problem[]): Problem[] {
  const unique = new Map(problems.map((each) => [JSON.stringify([each.place, each.message]), each]))
  return [...unique.values()].sort(
    ({ place: a }, { place: b }) =>
      a.file.localeCompare(b.file, 'en') || a.line - b.line || a.column - b.column,
  )
}

/** Two declarations of one name, under a `cfg` that is open. */
function twinsAmong(roots: readonly Declared[]): Problem[] {
  return roots.flatMap(({ item, module }) => {
    const path = pathTo({ item, module }).join()
    const isTwin = (each: Declared): boolean =>
      each.item !== item && each.module.crate === module.crate && pathTo(each).join() === path
    if (!roots.some(isTwin)) return []
    return attempt(
      () =>
        decided(isCompiled(module, item))
          ? [{ place: item.place, message: `${item.name} is declared twice.` }]
          : [],
      (problem) => [problem],
    )
  })
}

export function fromRust(paths: readonly string[], options: Options = {}): Outcome {
  const { only, skip = [], inert = [], features = [] } = options
  const given = readModules(paths, options)
  const crates = [...new Set(given.map((module) => module.crate))]
  crates.forEach(enableDerives)
  const isGiven = (module: Module): boolean => ancestorsOf(module).some((each) => given.includes(each))
  const modules = crates.flatMap((crate) => crate.modules).filter(isGiven)
  const found = rootsIn(modules)

  const names = new Names(crates.map((crate) => crate.modules[0]!))
  const supplies = new Supplies(options.map ?? [])
  const translator = new Translator({
    names,
    supplies,
    inert,
    hasNamedFeatures: options.features !== undefined,
  })
  const isNamed = (list: readonly string[], declared: Declared): boolean =>
    list.some((name) => endsWith(pathTo(declared), name.split('::')))
  const isWanted = (declared: Declared): boolean => !only || isNamed(only, declared)
  const isKept = (root: Instance): boolean =>
    ![...reachedFrom(root)].some(({ declared }) => isNamed(skip, declared))
  const instancesOf = (list: readonly Declared[]): Instance[] =>
    list
      .filter(isWanted)
      .map((each) => translator.root(each))
      .filter(isKept)
  const faultsOf = (roots: readonly Instance[], adjustments: Adjustments): Problem[] =>
    [...new Set(roots.flatMap((root) => [...reachedFrom(root)]))].flatMap((each) => check(each, adjustments))

  const derived = instancesOf(found.derived)
  const candidates = instancesOf(found.aliases)
  const aliases = candidates.filter((alias) => only || faultsOf([alias], new Adjustments()).length === 0)
  const roots = [...derived, ...aliases]
  const plan = new Plan(new Adjustments())
  // Most aliases without a mirror are not meant for archives. One that fails only by a key or a niche may be.
  const dropped = candidates
    .filter((alias) => !aliases.includes(alias) && plan.isSpellable(alias))
    .map((alias) => {
      const { name, place } = alias.declared.item
      return { place, message: `${name} is left out. ${faultsOf([alias], new Adjustments())[0]!.message}` }
    })
  const isAccounted = (name: string): boolean => skip.includes(name) || supplies.find([[name]]) !== undefined
  const macros = found.macros.filter(
    (each) => (!only || each.names.some((name) => only.includes(name))) && !each.names.some(isAccounted),
  )
  const read = [...new Set([...modules, ...names.consulted])].filter((module) => isCompiled(module) !== false)
  const known = [...found.derived, ...found.aliases]
  const errors = [
    ...inOrder([
      ...crates.flatMap(({ config }) => config.foreignFormats()),
      ...read.flatMap((module) => module.problems),
      ...twinsAmong(roots.map((root) => root.declared)),
      ...macros.map((macro) => macro.problem),
      ...faultsOf(roots, plan.adjustments),
    ]),
    ...(only ?? [])
      .filter((name) => !known.some((declared) => isNamed([name], declared)))
      .map((name) => `--only names ${name}, which is not an archived type of these files.`),
  ]

  const doubts = [...names.doubts].map(({ place }) => ({
    place,
    message:
      "This brings in names that cannot be listed. Option, Result, String, Vec and Box are taken to be Rust's own.",
  }))
  const notes = [
    ...inOrder([...(only ? [] : found.notes), ...dropped, ...doubts, ...plan.adjustments.notes]),
    ...features
      .filter((name) => !crates.some(({ asked }) => asked.knows(name)))
      .map((name) => `The feature ${name} is in no Cargo.toml, and decided nothing.`),
    ...[...supplies.unused].map(({ written }) => `--map ${written} matches nothing.`),
  ]
  const printable = errors.length > 0 ? [] : roots.filter(plan.isSpellable)
  return {
    errors,
    notes,
    text:
      printable.length > 0 ? printModule(plan, printable, remarksOn(crates, printable, names)) : undefined,
  }
}
