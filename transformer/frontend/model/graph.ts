import { anywhere, childrenOf, type Enum, type Field, type Type } from '../../../packages/schema/index.js'
import { perProgram } from './context.js'
import type { Problem, Site } from './problems.js'
import type { Shape } from './shape.js'

/** Past this many types below one root, generics are taken to multiply without end. */
const MAX_TYPES = 100_000

const placeholders = new WeakSet<Type>()

export const holdsPlaceholder = anywhere((type) => placeholders.has(type))

/**
 * The schema types of a program, while they are being made. A type is created first and filled later,
 * which ties recursive ones and keeps the call stack shallow.
 */
export class Graph {
  /** The types that stand in for what cannot be archived. */
  readonly faults = new Map<Type, Problem>()
  readonly sites = new Map<Field, Site>()
  /** The first alias that led to each type. It names a computed union, which has no name of its own. */
  readonly aliases = new Map<Type, string>()
  /** For a wrapper's conversion: the shape that it converts. */
  readonly sources = new Map<Type, Shape>()
  /** For an enum whose variants are still to be put in order and named: the rank of each. */
  readonly ranks = new Map<Enum, readonly number[]>()
  private readonly fills = new Map<Type, () => void>()
  private readonly filling = new Set<Type>()
  private readonly completed = new Set<Type>()
  private reached = 0

  get overflowing(): boolean {
    return this.reached > MAX_TYPES
  }

  fault(problem: Problem): Type {
    const type: Type = { kind: 'constant', value: problem.text }
    this.faults.set(type, problem)
    return type
  }

  /** Stands for a type argument while a generic class is checked on its own. */
  placeholder(index: number): Type {
    const type: Type = { kind: 'constant', value: `<${index}>` }
    placeholders.add(type)
    return type
  }

  later<T extends object, Rest extends object>(type: T, rest: () => Rest): T & Rest {
    this.fills.set(type as Type, () => Object.assign(type, rest()))
    return type as T & Rest
  }

  /** A copy of a struct that begins with a tag. */
  tagged<T extends Type & { kind: 'struct' }>(struct: T): T {
    return this.later(
      { ...struct, tagged: true },
      () => (this.fill(struct), { fields: struct.fields, unlisted: struct.unlisted }),
    )
  }

  /**
   * Fills a type and all below it, and lets `finish` work on the new ones. That fails if the way leads to a type
   * that is waiting for this.
   */
  complete(root: Type, finish: (isDone: (type: Type) => boolean) => void): boolean {
    const reached = new Set([root])
    for (const type of reached) {
      this.reached = reached.size
      if (this.filling.has(type)) return false
      this.fill(type)
      for (const child of childrenOf(type)) if (!this.completed.has(child)) reached.add(child)
    }
    finish((type) => this.completed.has(type))
    for (const type of reached) this.completed.add(type)
    this.reached = 0
    return true
  }

  private fill(type: Type): void {
    const fill = this.fills.get(type)
    if (!fill) return
    this.fills.delete(type)
    this.filling.add(type)
    fill()
    this.filling.delete(type)
  }
}

export const graphOf = perProgram(() => new Graph())
