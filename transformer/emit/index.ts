import {
  definitionsOf,
  fingerprintOf,
  shares,
  stampOf,
  type ClassRef,
  type Type,
} from '../../packages/schema/index.js'
import { composed } from './composed.js'
import { derivesOf } from './derive-table.js'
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
  /** The description that builds of other packages read. */
  readonly manifest?: string
  /** What each captured wrapper must say of itself. */
  readonly signatures?: readonly (readonly [index: number, words: readonly string[]])[]
}

function emitForm(
  { type, formula }: Form,
  { name, owner }: Subject,
  classes: Classes,
  runtime: string,
): string {
  const unit = new Unit(classes, owner, composed)
  // Nothing of a formula's code is used, but the link shows when the formula has changed since.
  if (formula?.kind === 'struct' && formula.owner) unit.link(formula.owner)
  const schema = JSON.stringify(definitionsOf(type, name, (struct) => unit.codecFor(struct) !== undefined))
  const derives = `return ${derivesOf(unit, type, true)};`
  const body = code`${unit.drain()}\n${derives}`
  // One member access for each helper, which bundlers can follow to leave the others out.
  const helpers = [...new Set(body.match(/\$\w+/g))].map(
    (name) => `const ${name} = ${runtime}.${name.slice(1)};`,
  )
  const links = [...unit.links.keys()].map(
    (each) => `[() => ${classes.expressionOf(each)}, ${literal(each.name)}, "${classes.stampOf(each)}"],`,
  )
  return code`
    fingerprint: "${fingerprintOf(formula ?? type)}",
    schema: ${singleQuoted(schema)},
    ${formula ? `formula: "${stampOf(formula)}",` : ''}
    ${shares(type) ? 'shares: true,' : ''}
    ${links.length > 0 ? code`links: [\n${links}\n],` : ''}
    build(${['self', ...unit.links.values()].join(', ')}) {
      ${helpers}
      ${body}
    },`
}

/** The object that the runtime's `define` and `derived` take. `runtime` names that module. */
export function emitSpec(subject: Subject, classes: Classes, runtime: string): string {
  const { name, stamp, owner, main, others, manifest, signatures = [] } = subject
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
    ${manifest ? `manifest: "${manifest}",` : ''}
    ${signatures.length > 0 ? `verify: (self) => ${runtime}.verifyWrappers(self, ${JSON.stringify(signatures)}),` : ''}
    ${main?.formula || others.length > 0 ? `formulas: ${runtime}.formulas,` : ''}
    ${main ? emitForm(main, subject, classes, runtime) : ''}
    ${forms.length > 0 ? code`others: [\n${forms}\n],` : ''}
  }`)
}
