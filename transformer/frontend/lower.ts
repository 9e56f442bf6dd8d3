import type ts from 'typescript'
import type { Field, Struct, Type } from '../../packages/schema/index.js'
import { classRefOf } from './classes.js'
import { perProgram, type Context } from './context.js'
import { isArchive } from './decorators.js'
import { optionsOf } from './options.js'
import { problems, type Problem, type Site } from './problems.js'
import { applied, resolve, type Applied, type ObjectShape, type Shape } from './shape.js'
import { classify, type Choice } from './unions.js'

/** Past this many types below one root, generics are taken to multiply without end. */
const MAX_TYPES = 100_000

/** Turns shapes into schema types. A type is made first and filled later, which ties recursive ones. */
class Lowering {
  /** The types that stand in for what cannot be archived. */
  readonly faults = new Map<Type, Problem>()
  readonly sites = new Map<Field, Site>()
  private readonly types = new Map<Shape, Type>()
  private pending: (() => void)[] = []

  constructor(private readonly cx: Context) {}

  lower(shape: Shape): Type {
    const type = this.typeOf(shape)
    for (const fill of this.pending) fill()
    this.pending = []
    return type
  }

  private typeOf(shape: Shape): Type {
    let type = this.types.get(shape)
    if (!type) this.types.set(shape, (type = this.create(shape)))
    return type
  }

  private fault(problem: Problem): Type {
    const type: Type = { kind: 'constant', value: problem.text }
    this.faults.set(type, problem)
    return type
  }

  private later<T extends object, Rest extends object>(type: T, rest: () => Rest): T & Rest {
    this.pending.push(() => Object.assign(type, rest()))
    return type as T & Rest
  }

  private create(shape: Shape): Type {
    switch (shape.kind) {
      case 'leaf':
        return shape.type
      case 'literal':
        return { kind: 'constant', value: shape.value }
      case 'parameter':
        return { kind: 'constant', value: `<${shape.index}>` }
      case 'invalid':
        return this.fault(shape.problem)
      case 'alias': {
        const target = resolve(shape)
        return target.kind === 'alias' ? this.fault(problems.unresolved(shape.name)) : this.typeOf(target)
      }
      case 'applied':
        return this.container(shape)
      case 'object':
        return this.struct(shape)
      case 'union': {
        const result = classify(this.cx, shape)
        return result.kind === 'choice' ? this.enum(result) : this.typeOf(result)
      }
    }
  }

  private container({ container, args }: Applied): Type {
    const first = (): Type => this.typeOf(args[0]!)
    switch (container.kind) {
      case 'vec':
      case 'array':
        return this.later({ ...container }, () => ({ element: first() }))
      case 'option':
        return this.later({ ...container }, () => ({ inner: first() }))
      case 'convert':
        return this.later({ kind: container.kind, via: container.via }, () => ({ inner: first() }))
      case 'box':
        return this.box(args[0]!)
      case 'shared':
        return { ...container, inner: this.typeOf(applied(this.cx, { kind: 'box' }, args)) }
      case 'map':
        return this.later({ ...container }, () => ({
          key: first(),
          ...(args[1] && { value: this.typeOf(args[1]) }),
        }))
      case 'skipped':
        return container
      case 'unsized':
        return this.fault(
          problems.unsupported(
            'Str or Slice outside a pointer',
            'Put it in a Box, Rc, Arc or Weak, or write string or T[].',
          ),
        )
      case 'tuple':
        return this.later({ kind: container.kind }, () => ({ elements: args.map((arg) => this.typeOf(arg)) }))
    }
  }

  private box(target: Shape): Type {
    const resolved = resolve(target)
    if (resolved.kind !== 'applied' || resolved.container.kind !== 'unsized') {
      return this.later({ kind: 'box' as const }, () => ({ inner: this.typeOf(target) }))
    }
    const slice = resolved.args[0]!
    if (slice.kind !== 'applied') return { kind: 'str' }
    return this.later({ kind: 'vec' as const, boxed: true }, () => ({ element: this.typeOf(slice.args[0]!) }))
  }

  private struct(shape: ObjectShape): Type {
    if (shape.class && !isArchive(this.cx, shape.class)) return this.fault(problems.undecorated(shape.name))
    if (this.pending.length > MAX_TYPES) return this.fault(problems.expanding(shape.name))
    // The bodies of variants share this list, so it is filled in place.
    const fields: Field[] = []
    this.pending.push(() => {
      for (const { name, shape: inner, omittable, site } of shape.members()) {
        const field = { name, type: this.typeOf(inner), ...(omittable && { omittable }) }
        if (site) this.sites.set(field, site)
        fields.push(field)
      }
    })
    return {
      kind: 'struct',
      name: shape.name,
      fields,
      ...(shape.class && this.classOf(shape.class)),
    }
  }

  private classOf(node: ts.ClassLikeDeclaration): Partial<Struct> {
    const { archived, compare } = optionsOf(this.cx, node)
    const declines = !compare || compare.includes('ord') ? undefined : compare.includes('eq') ? 'ord' : 'eq'
    return { owner: classRefOf(this.cx, node), viewName: archived, declines }
  }

  private enum({ name, discriminant, variants }: Choice): Type {
    const bodies = variants.map(({ body }) => body && this.typeOf(body))
    return (
      bodies.find((body) => body && this.faults.has(body)) ?? {
        kind: 'enum',
        name,
        discriminant,
        variants: variants.map((variant, i) => ({
          ...variant,
          body: bodies[i] && { ...(bodies[i] as Struct), tagged: true },
        })),
      }
    )
  }
}

export const loweringOf = perProgram((cx) => new Lowering(cx))
