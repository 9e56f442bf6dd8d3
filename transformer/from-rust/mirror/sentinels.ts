// Reads the strategy of a niche: one of rkyv's, or the crate's own where it compares an integer to a constant.
import { evaluate } from '../crate/constants.js'
import { decided } from '../crate/config.js'
import type { Declared } from '../crate/derives.js'
import { isCompiled, type Module } from '../crate/modules.js'
import type { ImplItem } from '../syntax/model.js'
import { attempt, Refusal } from '../syntax/problem.js'
import { textOf, tokenize, type Token } from '../syntax/tokens.js'
import type { Niching } from './model.js'
import { expanded, showType, siteOf, type RustType, type Scope } from './rust-type.js'

const STRATEGIES = ['Zero', 'NaN', 'Null', 'Bool']
const TEST = /^(?:unsafe\{)?\(?\*\w+(?:\.cast::<[\w:]+>\(\))?\)?\}?(?:\.to_native\(\))?==(.+?)\}?$/
const WRITE =
  /^(?:\w+|unsafe\{\w+\.cast_unchecked::<[\w:]+>\(\)\})\.write\((?:[\w:]+::from_native\((.+)\)|(.+)\.into\(\)|(.+))\);?$/

/** The `impl`s of a trait for one of the crate's types. */
export function implsOf(scope: Scope, { item, module }: Declared, trait: string): [ImplItem, Module][] {
  return module.crate.modules.flatMap((owner) =>
    owner.items.flatMap((impl): [ImplItem, Module][] => {
      if (impl.kind !== 'impl' || impl.trait?.kind !== 'path' || impl.target.kind !== 'path') return []
      const { path } = impl.target
      if (impl.trait.path.at(-1) !== trait || isCompiled(owner, impl) === false) return []
      const target = attempt(
        () => scope.names.resolve(owner, path, 'type', impl.place),
        () => undefined,
      )
      return target?.kind === 'item' && target.item === item ? [[impl, owner]] : []
    }),
  )
}

function bodyOf(tokens: readonly Token[], name: string): string {
  const start = tokens.findIndex(({ text }) => text === name)
  return textOf(
    (start < 0 ? undefined : tokens.slice(start).find(({ text }) => text === '{'))?.children ?? [],
  )
}

/** What the `impl` tests for, and what it writes. */
function valuesOf(scope: Scope, [impl, module]: [ImplItem, Module]): (bigint | undefined)[] {
  decided(isCompiled(module, impl))
  const [archived] = impl.trait?.kind === 'path' ? impl.trait.args : []
  const name = archived?.kind === 'path' ? archived.path.at(-1)! : ''
  const [, type] = /^(?:Archived)?(?:NonZero)?([ui](?:\d+|size))(?:_le)?$/i.exec(name) ?? []
  const texts = [
    TEST.exec(bodyOf(impl.body.children, 'is_niched')),
    WRITE.exec(bodyOf(impl.body.children, 'resolve_niched')),
  ]
  return texts.map((match) => {
    const text = match?.slice(1).find(Boolean)
    if (!text || !type) return undefined
    const site = siteOf({ ...scope, module, bindings: new Map() })
    return evaluate(site, tokenize(impl.place.file, text).children, type.toLowerCase())
  })
}

export function nichingOf(scope: Scope, written: RustType): Niching {
  const type = expanded(written)
  if (type.kind === 'standard' && type.name === 'DefaultNiche') return 'Default'
  if (type.kind === 'standard' && STRATEGIES.includes(type.name)) return type.name
  if (type.kind === 'supplied' && /^-?\d+$/.test(type.supply.text)) return type.supply.text
  const impls = type.kind === 'declared' ? implsOf(scope, type.declared, 'Niching') : []
  const values = attempt(
    () => impls.flatMap((each) => valuesOf(scope, each)),
    () => [],
  )
  if (new Set(values).size === 1 && values[0] !== undefined) return String(values[0])
  const name = showType(type)
  const fix = `If one integer stands for None, give it with --map ${name}=NUMBER.`
  throw new Refusal(written.place, `What the niche ${name} stores is not known. ${fix}`)
}
