// Turns shapes into schema types.
import type { Field, Struct, Type } from '../../../packages/schema/index.js'
import { cached, type Context } from '../model/context.js'
import { graphOf } from '../model/graph.js'
import { isLibraryClass, type ClassSource } from '../model/manifest.js'
import { problems, type Site } from '../model/problems.js'
import {
  applied,
  resolve,
  type Applied,
  type Member,
  type ObjectShape,
  type Shape,
  type Union,
} from '../model/shape.js'
import { showShape } from '../model/show.js'
import { bindingsOf } from '../shapes/bindings.js'
import { classify, type Choice } from '../shapes/unions.js'
import { classRefOf } from '../source/classes.js'
import { optionsOf } from '../source/options.js'
import { bindClass, bindTo } from './bind.js'

/** The type of a shape, with all the types below it. */
export function lower(cx: Context, shape: Shape): Type {
  const type = typeOf(cx, shape)
  return graphOf(cx).complete(type) ? type : graphOf(cx).fault(problems.circularFormula(showShape(shape)))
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
      return target.kind === 'alias' ? graphOf(cx).fault(problems.unresolved(shape.name)) : typeOf(cx, target)
    }
    case 'applied':
      return container(cx, shape)
    case 'object':
      return shape.class ? instance(cx, shape, shape.class) : struct(cx, shape)
    case 'union': {
      const result = classify(cx, shape)
      return result.kind === 'choice' ? enumeration(cx, result, shape) : typeOf(cx, result)
    }
  }
})

function container(cx: Context, { container, args }: Applied): Type {
  const graph = graphOf(cx)
  const first = (): Type => typeOf(cx, args[0]!)
  switch (container.kind) {
    case 'vec':
    case 'array':
      return graph.later({ ...container }, () => ({ element: first() }))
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
        key: first(),
        ...(args[1] && { value: typeOf(cx, args[1]) }),
      }))
    case 'tuple':
      return graph.later({ kind: container.kind }, () => ({ elements: args.map((arg) => typeOf(cx, arg)) }))
    case 'skipped':
      return container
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

export function createField(cx: Context, field: Field, site: Site | undefined): Field {
  if (site) graphOf(cx).sites.set(field, site)
  return field
}

/** A plain object that takes its members from a class, as `Partial` does, has none of its accessors. */
export function fieldOf(cx: Context, owner: ObjectShape, member: Member, type: Type): Field {
  const { name, omittable, site } = member
  const accessor = owner.class && member.accessor
  const role = accessor === 'getter' ? 'computed' : undefined
  return createField(cx, { name, type, omittable, role, setter: accessor === 'setter' || undefined }, site)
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
      fields: shape.members().map((member) => fieldOf(cx, shape, member, typeOf(cx, member.shape))),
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

function enumeration(cx: Context, { name, discriminant, variants }: Choice, shape: Union): Type {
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
  const bodies = variants.map(({ body }) => body && typeOf(cx, body))
  const misfit = bodies.find((body) => body && body.kind !== 'struct')
  if (misfit) return graph.faults.has(misfit) ? misfit : graph.fault(problems.ambiguous(showShape(shape)))
  return {
    kind: 'enum',
    name,
    discriminant,
    variants: variants.map((variant, i) => ({
      ...variant,
      body: bodies[i] && graph.tagged(bodies[i] as Struct),
    })),
  }
}
