// Turns shapes into schema types.
import { BARE_FIELD, type Enum, type Field, type Struct, type Type } from '../../../packages/schema/index.js'
import type { Alternative, Choice } from '../kinds/choice.js'
import { isNever } from '../kinds/data.js'
import { asRecord, storedMembers } from '../kinds/rest.js'
import { hashableKey } from '../kinds/rewrite.js'
import { classify } from '../kinds/unions.js'
import { cached, type Context } from '../model/context.js'
import { graphOf } from '../model/graph.js'
import { isLibraryClass, type ClassSource } from '../model/manifest.js'
import { problems, type Site } from '../model/problems.js'
import {
  applied,
  literal,
  resolve,
  type Applied,
  type Member,
  type ObjectShape,
  type Shape,
  type Union,
} from '../model/shape.js'
import { showShape } from '../model/show.js'
import { bindingsOf } from '../shapes/bindings.js'
import { classRefOf } from '../source/classes.js'
import { optionsOf } from '../source/options.js'
import { bindClass, bindTo } from './bind.js'
import { complete } from './complete.js'

/** The type of a shape, with all the types below it. */
export function lower(cx: Context, shape: Shape): Type {
  const type = typeOf(cx, shape)
  return complete(cx, type) ? type : graphOf(cx).fault(problems.circularFormula(showShape(shape)))
}

/** The type of a shape, whose children may not be there yet. */
export const typeOf: (cx: Context, shape: Shape) => Type = cached((cx, shape: Shape): Type => {
  switch (shape.kind) {
    case 'leaf':
      return shape.type
    case 'literal':
      return { kind: 'constant', value: shape.value }
    case 'parameter':
      return graphOf(cx).placeholder(shape.index)
    case 'invalid':
      return graphOf(cx).fault(shape.problem)
    case 'alias': {
      const target = resolve(shape)
      if (target.kind === 'alias') return graphOf(cx).fault(problems.unresolved(shape.name))
      const type = typeOf(cx, target)
      if (!graphOf(cx).aliases.has(type)) graphOf(cx).aliases.set(type, shape.name)
      return type
    }
    case 'applied':
      return container(cx, shape)
    case 'object':
      if (shape.class) return instance(cx, shape, shape.class)
      return asRecord(cx, shape) === shape ? struct(cx, shape) : typeOf(cx, asRecord(cx, shape))
    case 'union': {
      const result = classify(cx, shape)
      return result.kind === 'choice' ? enumeration(cx, result, shape) : typeOf(cx, result)
    }
  }
})

function container(cx: Context, { container, args }: Applied): Type {
  const graph = graphOf(cx)
  const first = (): Type => typeOf(cx, args[0]!)
  // `never[]` and `Record<string, never>` have one value, the empty one.
  const item = (shape: Shape): Type => typeOf(cx, isNever(shape) ? literal(cx, undefined) : shape)
  switch (container.kind) {
    case 'vec':
    case 'array':
      return graph.later({ ...container }, () => ({ element: item(args[0]!) }))
    case 'option':
    case 'lazy':
    case 'bincoded':
      return graph.later({ ...container }, () => ({ inner: first() })) as Type
    case 'convert': {
      const type = graph.later({ kind: container.kind, via: container.via }, () => ({ inner: first() }))
      if (container.source) graph.sources.set(type, container.source)
      return type
    }
    case 'box':
      return box(cx, args[0]!)
    case 'shared':
      return { ...container, inner: typeOf(cx, applied(cx, { kind: 'box' }, args)) }
    case 'map':
      return graph.later({ ...container }, () => ({
        // The bits of a float are not in the order of its values, which a B-tree promises.
        key: item(container.flavor === 'btree' ? args[0]! : hashableKey(cx, args[0]!)),
        ...(args[1] && { value: item(args[1]) }),
      }))
    case 'tuple':
      return graph.later({ kind: container.kind }, () => ({ elements: args.map((arg) => typeOf(cx, arg)) }))
    case 'skipped':
      return container
    case 'niched':
      return graph.fault(
        problems.niched('that marks a whole field, or a member of a union. Put it around all of its type.'),
      )
    case 'formula':
      return bindTo(cx, args[0]!, args[1]!, container.direction)
    case 'unsized':
      return graph.fault(
        problems.unsupported(
          'Str or Slice outside a pointer',
          'Put it in a Box, Rc, Arc or Weak, or write string or T[].',
        ),
      )
  }
}

function box(cx: Context, target: Shape): Type {
  const graph = graphOf(cx)
  const resolved = resolve(target)
  if (resolved.kind !== 'applied' || resolved.container.kind !== 'unsized') {
    return graph.later({ kind: 'box' as const }, () => ({ inner: typeOf(cx, target) }))
  }
  const slice = resolved.args[0]!
  if (slice.kind !== 'applied') return { kind: 'str' }
  return graph.later({ kind: 'vec' as const, boxed: true }, () => ({ element: typeOf(cx, slice.args[0]!) }))
}

/** What the shape of a field comes to. `Niched` is a mark on the field, and no part of its type. */
function contentOf(cx: Context, shape: Shape): Pick<Field, 'type' | 'lends'> {
  const marked = resolve(shape)
  if (marked.kind !== 'applied' || marked.container.kind !== 'niched') return { type: typeOf(cx, shape) }
  const { type, lends = [] } = contentOf(cx, marked.args[0]!)
  // Sorted, since the checker's order of a union depends on what it saw first.
  return { type, lends: [...new Set([...marked.container.lends, ...lends])].sort() }
}

export function createField(cx: Context, field: Field, site: Site | undefined): Field {
  if (site) graphOf(cx).sites.set(field, site)
  return field
}

/** A plain object that takes its members from a class, as `Partial` does, has none of its accessors. */
export function fieldOf(
  cx: Context,
  owner: ObjectShape,
  member: Member,
  content: Pick<Field, 'type' | 'lends'>,
): Field {
  const { name, omittable, site } = member
  const { type, lends } = content
  const accessor = owner.class && member.accessor
  const role = accessor === 'getter' ? 'computed' : undefined
  const setter = accessor === 'setter' || undefined
  return createField(cx, { name, type, omittable, role, setter, rest: member.rest && true, lends }, site)
}

/** What a struct takes from its class. */
export function classParts(cx: Context, node: ClassSource): Partial<Struct> {
  const { archived, compare } = optionsOf(cx, node)
  const declines = !compare || compare.includes('ord') ? undefined : compare.includes('eq') ? 'ord' : 'eq'
  return { owner: classRefOf(cx, node), viewName: archived, declines }
}

function struct(cx: Context, shape: ObjectShape): Type {
  const graph = graphOf(cx)
  if (graph.overflowing) return graph.fault(problems.expanding(shape.name))
  return graph.later(
    { kind: 'struct' as const, name: shape.name, ...(shape.class && classParts(cx, shape.class)) },
    () => ({
      fields: storedMembers(cx, shape).map((member) =>
        fieldOf(cx, shape, member, contentOf(cx, member.shape)),
      ),
    }),
  )
}

/** A class stands for its own layout if it has one, and otherwise for its only formula. */
function instance(cx: Context, shape: ObjectShape, node: ClassSource): Type {
  const [binding, another] = bindingsOf(cx, node)
  const isDeclared = !isLibraryClass(node) && node.getSourceFile().isDeclarationFile
  if (!binding) return graphOf(cx).fault((isDeclared ? problems.notBuilt : problems.undecorated)(shape.name))
  if (!binding.formula) return struct(cx, shape)
  return another && !binding.preferred
    ? graphOf(cx).fault(problems.severalFormulas(shape.name))
    : bindClass(cx, shape, binding)
}

/** The body of a variant that is no object. */
export function bare(cx: Context, name: string, held: () => Pick<Field, 'type' | 'lends'>): Struct {
  const body = { kind: 'struct', name, tagged: true, bare: true } as const
  return graphOf(cx).later(body, () => ({ fields: [{ name: BARE_FIELD, ...held() }] }))
}

function enumeration(cx: Context, { name, discriminant, mixed, variants }: Choice, shape: Union): Type {
  const graph = graphOf(cx)
  // Classes that each stand for a variant of one formula make up that formula between them.
  const bindings = variants.map(({ body }) => body?.class && bindingsOf(cx, body.class)[0])
  const [first] = bindings
  if (
    first?.formula &&
    bindings.every((each) => each?.variant !== undefined && each.formula === first.formula)
  ) {
    return bindTo(
      cx,
      shape,
      first.formula,
      bindings.find((each) => each!.direction !== 'both')?.direction ?? 'both',
    )
  }
  const bodyOf = ({ name, body, held }: Alternative): Struct | undefined => {
    if (!body) return held && bare(cx, name, () => contentOf(cx, held))
    const type = typeOf(cx, body)
    if (type.kind === 'struct') return graph.tagged(type)
    // A fault is kept as a variant, so that it hides none in the others.
    return bare(cx, name, () => ({
      type: graph.faults.has(type) ? type : graph.fault(problems.ambiguous(showShape(shape))),
    }))
  }
  const type: Enum = {
    kind: 'enum',
    name,
    discriminant,
    variants: variants.map((each) => ({
      name: each.name,
      tag: each.tag,
      value: each.value,
      body: bodyOf(each),
    })),
    mixed,
  }
  graph.ranks.set(
    type,
    variants.map((each) => each.rank),
  )
  return type
}
