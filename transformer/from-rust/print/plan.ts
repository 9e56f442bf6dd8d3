// Decides which declarations the output has, and what form each takes.
import type { Adjustments } from '../mirror/checks.js'
import { contentOf, nodesOf, partsOf, reachedFrom, type Instance, type Mirror } from '../mirror/model.js'

type Reference = Mirror & { kind: 'reference' }

/** How the output spells a reference. */
export interface Use {
  readonly target: Instance
  readonly args: readonly Mirror[]
}

const isTuple = (body: Mirror): boolean => body.kind === 'struct' && body.fields[0]?.name === ''

function memoized<T>(compute: (instance: Instance) => T): (instance: Instance) => T {
  const results = new Map<Instance, T>()
  return (instance) =>
    (results.has(instance) ? results : results.set(instance, compute(instance))).get(instance)!
}

export class Plan {
  constructor(readonly adjustments: Adjustments) {}

  /** TypeScript lets an alias refer to itself only through an object type. */
  private readonly isCircular = memoized((start) => {
    const reached = new Set<Instance>()
    const visit = (type: Mirror): void => {
      for (const node of nodesOf(type)) {
        if (node.kind !== 'reference') continue
        node.args.forEach(visit)
        const { template } = node.instance
        if (reached.has(template)) continue
        reached.add(template)
        if (isTuple(template.body) || template.declared.item.kind === 'alias') visit(template.body)
      }
    }
    visit(start.body)
    return reached.has(start)
  })

  /** Whether a tuple struct has to be an interface. */
  isWhole({ template }: Instance): boolean {
    return this.adjustments.whole.has(template) || (isTuple(template.body) && this.isCircular(template))
  }

  /** What a value of this type is at run time, where aliases and most pointers are nothing. */
  private coreOf(type: Mirror): Mirror {
    if (type.kind === 'pointer' && type.name !== 'Weak') return this.coreOf(type.inner)
    if (type.kind !== 'reference' || this.isWhole(type.instance)) return type
    const { body } = type.instance
    return this.coreOf(contentOf(body)?.type ?? body)
  }

  /** How many of `null` and `undefined` a value of this type can be. */
  absences(type: Mirror): 0 | 1 | 2 {
    const core = this.coreOf(type)
    if (core.kind === 'option') return this.absences(core.inner) === 1 ? 2 : 1
    if (core.kind === 'supplied')
      return /\b(null|undefined|Weak|any|unknown)\b/.test(core.supply.text) ||
        core.args.some((each) => this.absences(each))
        ? 2
        : 0
    return core.kind === 'pointer' ? 1 : 0
  }

  /** Whether `T | null` lies in it, which would merge with an argument's own `null`. */
  private readonly hasOpenOption = memoized((template) =>
    [...reachedFrom(template)].some(({ body }) =>
      nodesOf(body).some(
        (node) =>
          (node.kind === 'option' || (node.kind === 'pointer' && node.name === 'Weak')) &&
          this.coreOf(node.inner).kind === 'parameter',
      ),
    ),
  )

  /** Whether it has a mirror before its arguments are known. */
  readonly isSpellable = memoized((template) =>
    [...reachedFrom(template)].every(({ body }) => nodesOf(body).every((node) => node.kind !== 'invalid')),
  )

  /** The parameters that have a say in its bytes, which a hasher or a `PhantomData`'s has not. */
  readonly parametersOf = memoized((instance) => {
    const found = new Set<string>()
    const reached = new Set([instance])
    for (const { body } of reached) {
      for (const node of nodesOf(body)) {
        if (node.kind === 'parameter') found.add(node.name)
        if (node.kind === 'reference' && node.args.length > 0) reached.add(node.instance)
      }
    }
    const declared = instance.declared.item.parameters.map(({ name }) => name)
    return instance === instance.template ? declared.filter((name) => found.has(name)) : [...found]
  })

  /** A generic type with its arguments, or, where TypeScript would make another type of that, a copy of its own. */
  use({ instance, args }: Reference): Use {
    const { template } = instance
    const kept = this.parametersOf(template)
    const used = args.filter((_, i) => kept.includes(template.declared.item.parameters[i]!.name))
    const isSound = (arg: Mirror): boolean =>
      arg.kind === 'reference'
        ? this.isSpellable(arg.instance)
        : arg.kind !== 'invalid' && partsOf(arg).every(isSound)
    const fits =
      this.isSpellable(template) &&
      used.every(isSound) &&
      !(this.hasOpenOption(template) && used.some((arg) => this.absences(arg) > 0))
    if (fits || args.length === 0) return { target: template, args: used }
    return {
      target: instance,
      args: this.parametersOf(instance).map((name) => ({ kind: 'parameter', name })),
    }
  }

  /** The roots, and every declaration that their spellings name. */
  declarations(roots: readonly Instance[]): Instance[] {
    const all = new Set(roots)
    const visit = (type: Mirror): void => {
      for (const node of nodesOf(type)) {
        if (node.kind !== 'reference') continue
        const { target, args } = this.use(node)
        all.add(target)
        args.forEach(visit)
      }
    }
    for (const { body } of all) visit(body)
    return [...all]
  }
}
