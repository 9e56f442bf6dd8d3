import {
  SerializeError,
  ValidationError,
  type SerializeErrorCode,
  type ValidationErrorCode,
} from './errors.js'

/** A field name, an index, or text that is already in brackets. */
export type Step = string | number

/**
 * A failure on its way up through generated code, which adds its path while unwinding so that success
 * pays nothing for it. It is not a public error: one thrown by a nested call must pass unchanged.
 */
export class Fault {
  /** The code of a field's class may belong to another copy of this package, and throw that copy's faults. */
  static [Symbol.hasInstance](value: unknown): value is Fault {
    return Array.isArray((value as Fault | undefined)?.trail) && !(value instanceof Error)
  }

  /** Outermost first, each with the object that it is a step into. */
  readonly trail: [step: Step, owner: unknown][] = []

  constructor(
    readonly code: SerializeErrorCode | ValidationErrorCode,
    readonly reason: string,
    public offset = 0,
    readonly options?: { cause: unknown },
  ) {}
}

export function tooDeep(offset?: number): Fault {
  return new Fault('TOO_DEEP', 'nested too deeply (see maxDepth)', offset)
}

/** A raised `maxDepth` can outlast the call stack. Engines word that differently. */
function orOverflow(error: unknown): unknown {
  const overflowed =
    (error instanceof RangeError && error.message.includes('call stack')) ||
    (error as Error | undefined)?.name === 'InternalError'
  return overflowed ? tooDeep() : error
}

export function within(thrown: unknown, step: Step, owner?: unknown): unknown {
  const error = orOverflow(thrown)
  if (!(error instanceof Fault)) return error
  if (step !== '') error.trail.unshift([step, owner])
  // The rest of an object is no step of its own: its entries are the object's properties.
  else if (error.trail[0]) error.trail[0][1] = owner
  return error
}

/** How a property appears in a path. */
export function stepTo(key: string): Step {
  return /^(?!\d)[\w$]+$/.test(key) ? key : `[${JSON.stringify(key)}]`
}

function pathOf(trail: Fault['trail']): string {
  const parts = trail.map(([step]) => (typeof step === 'number' ? `[${step}]` : step.replace(/^(?!\[)/, '.')))
  return parts.join('').replace(/^\./, '')
}

function place(root: string, path: string): string {
  const shown = path.length > 200 ? `${path.slice(0, 100)}…${path.slice(-100)}` : path
  return root + (/^[^[]/.test(shown) ? '.' : '') + shown
}

export function toSerializeError(thrown: unknown, root: string): unknown {
  const fault = orOverflow(thrown)
  if (!(fault instanceof Fault)) return fault
  let { code, reason, trail } = fault
  if (code === 'TOO_DEEP') {
    // A cycle runs into the depth limit, which spares every other value the cost of looking for one.
    const owners = new Set<unknown>()
    const again = trail.findIndex(([, owner]) => owners.size === owners.add(owner).size)
    if (again >= 0)
      [code, reason, trail] = ['CYCLE', 'a cycle: the value contains itself', trail.slice(0, again)]
  }
  const path = pathOf(trail)
  const message = `Cannot serialize ${place(root, path)}: ${reason}`
  return Object.assign(new SerializeError(code as SerializeErrorCode, message, fault.options), { path })
}

export function toValidationError(thrown: unknown, root: string): unknown {
  const fault = orOverflow(thrown)
  if (!(fault instanceof Fault)) return fault
  const { code, reason, trail, offset, options } = fault
  const path = pathOf(trail)
  const message = `Invalid ${place(root, path)} at byte ${offset}: ${reason}`
  return Object.assign(new ValidationError(code as ValidationErrorCode, message, options), { path, offset })
}

/** A value as a message shows it: short, and without running any of its code. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)
  if (typeof value === 'bigint') return `${value}n`
  if (Object(value) !== value) return String(value)
  return Array.isArray(value)
    ? `an array of ${value.length}`
    : `an object (${(value as object).constructor?.name || (value as Set<unknown>)[Symbol.toStringTag]})`
}
