import { posix } from 'node:path'
import type ts from 'typescript'
import { showType, type Field, type Struct, type Type } from '../../../packages/schema/index.js'
import { storedMembers } from '../kinds/rest.js'
import type { Context } from '../model/context.js'
import { graphOf } from '../model/graph.js'
import type { Direction } from '../model/manifest.js'
import { problems, type Problem, type Site } from '../model/problems.js'
import { resolve, type Member, type ObjectShape } from '../model/shape.js'
import { showShape } from '../model/show.js'
import { isDecorated } from '../source/decorators.js'
import { textOf } from '../source/text.js'
import { bind, shared } from './bind.js'
import { classParts, createField, fieldOf, typeOf } from './lower.js'

/** The two declarations that an error shows. */
export interface Place {
  readonly own: string
  readonly formula: string
}

/** A field as it was written, and where. */
function quote(site: Site | undefined, label: string, type: string): string {
  if (!site) return `${label}: ${type}`
  const file = site.node.getSourceFile()
  const { line } = file.getLineAndCharacterOfPosition(site.node.getStart())
  const written = (site.node.parent as { type?: ts.Node }).type
  return `${site.label}: ${written ? textOf(written) : type} (${posix.basename(file.fileName)}:${line + 1})`
}

const quoteMember = (owner: ObjectShape, member: Member): string =>
  quote(member.site, `${owner.name}.${member.name}`, showShape(member.shape))

const unlistedNames = (shape: ObjectShape): string[] =>
  shape.members().flatMap((member) => (resolve(member.shape).kind === 'invalid' ? member.name : []))

function structOf(cx: Context, shape: ObjectShape, direction: Direction, fields: () => Field[]): Type {
  const owned = shape.class && isDecorated(cx, shape.class)
  // Writing needs nothing from a class, but reading needs its prototype.
  if (shape.class && !owned && direction !== 'write')
    return graphOf(cx).fault(problems.undecorated(shape.name))
  const struct = {
    kind: 'struct' as const,
    name: shape.name,
    only: direction === 'both' ? undefined : direction,
    ...(owned && classParts(cx, shape.class!)),
  }
  return graphOf(cx).later(struct, () => ({ fields: fields(), unlisted: unlistedNames(shape) }))
}

/** Members that are not stored: skipped ones, and those with one value. A writer's private state too. */
function isUnstored({ name, shape }: Member, direction: Direction): boolean {
  const resolved = resolve(shape)
  if (resolved.kind === 'invalid')
    return (
      direction === 'write' &&
      (name.startsWith('#') || resolved.problem.code === problems.noInitializer().code)
    )
  return resolved.kind === 'literal' || (resolved.kind === 'applied' && resolved.container.kind === 'skipped')
}

function unstoredFields(cx: Context, owner: ObjectShape, members: readonly Member[]): Field[] {
  const kept = members.filter((member) => resolve(member.shape).kind !== 'invalid')
  return kept.map((member) => fieldOf(cx, owner, member, { type: typeOf(cx, member.shape) }))
}

function fieldsOf(cx: Context, shape: ObjectShape, formula: Struct, direction: Direction): Field[] {
  const graph = graphOf(cx)
  const faulty = (name: string, problem: Problem, site?: Site): Field =>
    createField(cx, { name, type: graph.fault(problem) }, site)
  const stored = formula.fields.filter((field) => field.type.kind !== 'skipped')
  const left = new Map(storedMembers(cx, shape).map((member) => [member.name, member]))

  const fields = stored.map(({ name, type, rest, lends }, index): Field => {
    const theirs = quote(graph.sites.get(stored[index]!), `${formula.name}.${name}`, showType(type))
    const own = left.get(name)
    const isSkipped = own && isUnstored(own, direction) && resolve(own.shape).kind !== 'literal'
    const getter =
      own || direction === 'read' ? undefined : shape.getters?.().find((each) => each.name === name)
    const member = isSkipped ? undefined : (own ?? getter)
    if (!member) {
      const needed = direction !== 'read' && type.kind !== 'constant'
      return needed
        ? faulty(name, problems.missingField(shape.name, theirs))
        : { name, type, role: 'ignored', rest, lends }
    }
    left.delete(name)
    const bound = bind(cx, member.shape, type, getter ? 'write' : direction, {
      own: quoteMember(shape, member),
      formula: theirs,
    })
    return fieldOf(cx, shape, getter ? { ...getter, accessor: 'getter' } : member, { type: bound, lends })
  })

  const unstored = [...left.values()].filter((member) => isUnstored(member, direction))
  const extra = [...left.values()].filter((member) => !unstored.includes(member))
  const names = stored.map((field) => field.name).join(', ')
  return [
    ...fields,
    ...unstoredFields(cx, shape, unstored),
    ...extra.map((member) =>
      faulty(member.name, problems.extraField(quoteMember(shape, member), formula.name, names), member.site),
    ),
  ]
}

export function bindStruct(cx: Context, shape: ObjectShape, formula: Struct, direction: Direction): Type {
  return shared(cx, [shape, formula, direction], () =>
    structOf(cx, shape, direction, () => fieldsOf(cx, shape, formula, direction)),
  )
}

/** A class with one field can stand for a formula that is no struct, since it has that field's layout. */
export function bindNewtype(cx: Context, shape: ObjectShape, formula: Type, direction: Direction): Type {
  const unstored = shape.members().filter((member) => isUnstored(member, direction))
  const [only, other] = shape.members().filter((member) => !unstored.includes(member))
  if (!only || other)
    return graphOf(cx).fault(problems.notAStruct(shape.name, showType(formula), formula.kind === 'enum'))
  const place = { own: quoteMember(shape, only), formula: showType(formula) }
  return shared(cx, [shape, formula, direction], () =>
    structOf(cx, shape, direction, () => [
      fieldOf(cx, shape, only, { type: bind(cx, only.shape, formula, direction, place) }),
      ...unstoredFields(cx, shape, unstored),
    ]),
  )
}
