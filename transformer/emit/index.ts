import { shares, stampOf, type ClassRef, type Type } from '../../packages/schema/index.js'
import { composed } from './composed.js'
import { derivesOf } from './derives.js'
import { code, indent, literal } from './printer.js'
import { Unit, type Classes } from './unit.js'

export type { Classes }

/** A class or a `derive<T>()` call that needs code. */
export interface Subject {
  readonly name: string
  readonly type: Type
  readonly owner?: ClassRef
  /** A generic class gets its code where it is used; here it is only made known. */
  readonly generic?: boolean
}

function emitBuild(unit: Unit, { type }: Subject, runtime: string): string {
  const derives = `return ${derivesOf(unit, type)};`
  const body = code`${unit.drain()}\n${derives}`
  // One member access for each helper, which bundlers can follow to leave the others out.
  const helpers = [...new Set(body.match(/\$\w+/g))].map(
    (name) => `const ${name} = ${runtime}.${name.slice(1)};`,
  )
  return code`
    build(${['self', ...unit.links.values()].join(', ')}) {
      ${helpers}
      ${body}
    },`
}

/** The object that the runtime's `define` and `derived` take. `runtime` names that module. */
export function emitSpec(subject: Subject, classes: Classes, runtime: string): string {
  const unit = new Unit(classes, subject.owner, composed)
  const build = subject.generic ? '' : emitBuild(unit, subject, runtime)
  const links = [...unit.links.keys()].map(
    (owner) =>
      `[() => ${classes.expressionOf(owner)}, ${literal(owner.name)}, "${stampOf(classes.typeOf(owner))}"],`,
  )
  return indent(code`{
    ${subject.owner ? `id: ${literal(subject.owner.id)},` : ''}
    name: ${literal(subject.name)},
    stamp: "${stampOf(subject.type)}",
    ${shares(subject.type) ? 'shares: true,' : ''}
    ${links.length > 0 ? code`links: [\n${links}\n],` : ''}
    ${build}
  }`)
}
