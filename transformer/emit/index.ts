import type { DeriveName } from '../../packages/core/types/type.js'
import {
  definitionsOf,
  fingerprintOf,
  repeatsText,
  shares,
  stampOf,
  type ClassRef,
  type Type,
} from '../../packages/schema/index.js'
import { composed } from './composed.js'
import { derivesOf, needsOfRoot } from './derive-table.js'
import { code, indent, literal, singleQuoted } from './printer/code.js'
import { Unit, type Classes } from './printer/unit.js'

export type { Classes }

interface Form {
  readonly type: Type
  readonly formula?: Type
}

/** A class or a `derive<T>()` call that needs code. */
export interface Subject {
  readonly name: string
  readonly stamp: string
  readonly owner?: ClassRef
  /** What a call gets when it names no formula. */
  readonly main?: Form
  readonly others: readonly Form[]
  readonly only?: readonly DeriveName[]
  /** Set where no code that could reflect on it can reach it. */
  readonly isPrivate?: boolean
  /** The description that builds of other packages read. */
  readonly manifest?: string
  /** What each captured wrapper must say of itself. */
  readonly signatures?: readonly (readonly [index: number, words: readonly string[]])[]
}

const MAX_LINE = 100

function wrapped(items: readonly string[]): string[] {
  const lines = ['']
  for (const item of items) {
    if (lines.at(-1)!.length + item.length > MAX_LINE) lines.push('')
    lines[lines.length - 1] += `${item}, `
  }
  return lines
}

/** Of an array, since esbuild keeps every export of a module whose namespace is destructured. */
function importHelpers(body: string, runtime: string): string {
  const names = [...new Set(body.match(/\$\w+/g))].sort()
  if (names.length === 0) return ''
  return code`
    const [
      ${wrapped(names)}
    ] = [
      ${wrapped(names.map((name) => `${runtime}.${name.slice(1)}`))}
    ];`
}

function emitForm(
  { type, formula }: Form,
  { name, owner, only, isPrivate }: Subject,
  classes: Classes,
  runtime: string,
): string {
  const unit = new Unit(classes, owner, composed, type, only)
  // Nothing of a formula's code is used, but the link shows when the formula has changed since.
  if (formula?.kind === 'struct' && formula.owner) unit.link(formula.owner)
  const reflects = only ? only.includes('reflect') : !isPrivate
  // A library's class is known by the stamp of its own build, which its manifest need not reproduce.
  const schema =
    reflects && definitionsOf(type, name, (struct) => unit.codecFor(struct) && classes.stampOf(struct.owner!))
  const derives = `return ${derivesOf(unit, type, needsOfRoot(unit), true)};`
  const hint = unit.wants('read') && repeatsText(type) ? '$expectManyStrings();' : ''
  const body = code`${unit.drain()}\n${hint}\n${derives}`
  const links = [...unit.links.keys()].map(
    (each) => `[() => ${classes.expressionOf(each)}, ${literal(each.name)}, "${classes.stampOf(each)}"],`,
  )
  const wrappers = unit.wrappers.map((each) => {
    const [expression, words] = classes.wrapperOf(each)
    return `[() => ${expression}, ${literal(each.name)}, ${JSON.stringify(words)}],`
  })
  return code`
    fingerprint: "${fingerprintOf(formula ?? type)}",
    ${schema ? `schema: ${singleQuoted(JSON.stringify(schema))},` : ''}
    ${formula ? `formula: "${stampOf(formula)}",` : ''}
    ${shares(type) ? 'shares: true,' : ''}
    ${type.kind === 'struct' || type.kind === 'vec' ? '' : `rootView: ${runtime}.rootView,`}
    ${links.length > 0 ? code`links: [\n${links}\n],\nlinker: ${runtime}.linker,` : ''}
    ${wrappers.length > 0 ? code`wrappers: [\n${wrappers}\n],` : ''}
    build(${['self', ...unit.links.values()].join(', ')}) {
      ${importHelpers(body, runtime)}
      ${body}
    },`
}

/** The object that the runtime's `defineClass` and `defineType` take. `runtime` names that module. */
export function emitSpec(subject: Subject, classes: Classes, runtime: string): string {
  const { name, stamp, owner, main, others, only, manifest, signatures = [] } = subject
  const forms = others.map(
    (form) => code`{
      name: ${literal(name)},
      stamp: "${stampOf(form.type)}",
      ${emitForm(form, subject, classes, runtime)}
    },`,
  )
  return indent(code`{
    ${owner ? `id: ${literal(owner.id)},` : ''}
    name: ${literal(name)},
    stamp: "${stamp}",
    ${only ? `only: ${JSON.stringify(only)},` : ''}
    ${manifest ? `manifest: "${manifest}",` : ''}
    ${signatures.length > 0 ? `verify: (self) => ${runtime}.verifyWrappers(self, ${JSON.stringify(signatures)}),` : ''}
    ${main?.formula || others.length > 0 ? `formulas: ${runtime}.formulas,` : ''}
    ${main ? emitForm(main, subject, classes, runtime) : ''}
    ${forms.length > 0 ? code`others: [\n${forms}\n],` : ''}
  }`)
}
