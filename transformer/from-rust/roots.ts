// The types that the given files archive.
import { predicatesOf, showPredicate } from './crate/config.js'
import { archiveDerive, derivesOldArchive, isArchive, lastOf, type Declared } from './crate/derives.js'
import { isCompiled, type Module } from './crate/modules.js'
import { declaredBy } from './crate/names.js'
import type { Item, CodeItem } from './syntax/model.js'
import type { Problem } from './syntax/problem.js'
import { nameOf, wordsIn } from './syntax/tokens.js'

export interface Roots {
  readonly derived: Declared[]
  /** Public aliases. One that has no mirror is just not an archived type. */
  readonly aliases: Declared[]
  /** Calls that make archived types, with the names that those may have. */
  readonly macros: { readonly problem: Problem; readonly names: readonly string[] }[]
  readonly notes: Problem[]
}

function mentionsArchive(module: Module, { body }: CodeItem): boolean {
  const words = wordsIn(body.children).map(nameOf)
  return words.includes('derive') && words.some((name) => isArchive(module, { name }))
}

function derivesArchive(module: Module, macro: CodeItem, seen = new Set<CodeItem>()): boolean {
  if (seen.has(macro)) return false
  seen.add(macro)
  if (mentionsArchive(module, macro)) return true
  const called = macro.kind === 'call' ? [macro.name] : wordsIn(macro.body.children).map(nameOf)
  return module.crate.modules.some(({ items }) =>
    items.some(
      (each) => each.kind === 'macro' && called.includes(each.name) && derivesArchive(module, each, seen),
    ),
  )
}

function whyOff(module: Module, item: Item): string | undefined {
  const { config } = module.crate
  const off = predicatesOf([...module.attributes, ...item.attributes]).find(
    (each) => config.test(each) === false,
  )
  return off && config.allows(off)
    ? `${item.name} is left out, since cfg(${showPredicate(off)}) is off.`
    : undefined
}

export function rootsIn(modules: readonly Module[]): Roots {
  const roots: Roots = { derived: [], aliases: [], macros: [], notes: [] }
  for (const module of modules) {
    for (const item of module.items) {
      const { place, name } = item
      const isDerived = archiveDerive(module, item) !== undefined
      if (isCompiled(module, item) === false) {
        const isReplaced = module.items.some(
          (each) => each.name === name && isCompiled(module, each) !== false,
        )
        const message = isDerived && !isReplaced && whyOff(module, item)
        if (message) roots.notes.push({ place, message })
      } else if (item.kind === 'struct' || item.kind === 'enum') {
        if (isDerived) roots.derived.push({ item, module })
        else if (derivesOldArchive(module, item))
          roots.notes.push({ place, message: `${name} is left out, since its Archive is an older rkyv's.` })
      } else if (item.kind === 'alias') {
        if (item.visibility !== 'private' && item.parameters.length === 0)
          roots.aliases.push({ item, module })
      } else if (
        item.kind === 'impl' &&
        item.trait?.kind === 'path' &&
        item.trait.path.at(-1) === 'Archive'
      ) {
        const target = item.target.kind === 'path' ? item.target.path.join('::') : 'This type'
        roots.notes.push({
          place: item.target.place,
          message: `${target} has a hand-written Archive, so it gets no type of its own.`,
        })
      } else if (item.kind === 'function' && mentionsArchive(module, item)) {
        const isTest = item.attributes.some((each) => lastOf(each.name) === 'test')
        const message = `A type inside the function ${name} is left out. Declare it in a module.`
        if (!isTest) roots.notes.push({ place, message })
      } else if (item.kind === 'call' && name === 'include') {
        roots.notes.push({ place, message: 'The path of this file is computed, so its types are left out.' })
      } else if (item.kind === 'call' && derivesArchive(module, item)) {
        const declared = declaredBy(item)
        const names = [...(declared.length > 0 ? declared : wordsIn(item.body.children).map(nameOf)), name]
        const fix = `Leave it out with --skip ${name}, and give it with --map where another type holds it.`
        const message = `The macro ${name}! makes an archived type, and macros are not expanded. ${fix}`
        roots.macros.push({ problem: { place, message }, names })
      }
    }
  }
  return roots
}
