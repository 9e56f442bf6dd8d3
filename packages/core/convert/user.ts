import { SetupError } from '../base/errors.js'
import { Fault, show } from '../base/fault.js'
import type { Codec } from '../codec/codec.js'
import { checkIntact } from '../codec/intact.js'
import { hashState } from '../collections/hash.js'
import type { Converter } from './define.js'

function guarded(wrapper: Converter, method: 'into' | 'from'): (value: unknown) => unknown {
  return (value) => {
    if (method === 'into') checkIntact(value)
    // A key may be half hashed, and the wrapper may use a map of its own.
    const low = hashState[0]!
    const high = hashState[1]!
    try {
      return wrapper[method](value)
    } catch (cause) {
      const said = cause instanceof Error ? cause.message : show(cause)
      throw new Fault('WRAPPER', `the wrapper's ${method} failed: ${said}`, 0, { cause })
    } finally {
      hashState[0] = low
      hashState[1] = high
    }
  }
}

/** The wrapper in one of a class's `@With` arguments. `path` leads into `Each` and `EachEntry`. */
export function userConverter({ captured, spec }: Codec, index: number, path: readonly number[]): Converter {
  return converterIn(captured[index]!(), path, spec.name)
}

export function converterIn(wrapper: unknown, path: readonly number[], user: string): Converter {
  for (const step of path) wrapper = (wrapper as { args?: unknown[] } | undefined)?.args?.[step]
  const found = wrapper as Partial<Converter> | undefined
  if (typeof found?.into !== 'function' || typeof found.from !== 'function') {
    throw new SetupError(
      'STALE',
      `A wrapper on ${user} is not loaded yet, or is not what it was at build time.`,
    )
  }
  return { into: guarded(found as Converter, 'into'), from: guarded(found as Converter, 'from') }
}

type Part = Converter | undefined

/** Lifts converters of the parts of a container to the container, for a wrapper that is given it whole. */
export function eachConverter(container: string, first: Part, second?: Part): Converter {
  const lift = (method: 'into' | 'from') => {
    const apply = (part: Part, value: unknown): unknown => (part ? part[method](value) : value)
    const entry = ([key, value]: [unknown, unknown]): [unknown, unknown] => [
      apply(first, key),
      apply(second, value),
    ]
    return (whole: unknown): unknown => {
      if (container === 'null' || container === 'undefined')
        return whole === (container === 'null' ? null : undefined) ? whole : apply(first, whole)
      if (container === 'record') return Object.fromEntries(Object.entries(whole as object).map(entry))
      if (container === 'map') return new Map(Array.from(whole as Iterable<[unknown, unknown]>, entry))
      const items = Array.from(whole as Iterable<unknown>, (item) => apply(first, item))
      return container === 'set' ? new Set(items) : items
    }
  }
  return { into: lift('into'), from: lift('from') }
}

export function chainConverter(outer: Converter, inner: Converter): Converter {
  return { into: (value) => inner.into(outer.into(value)), from: (stored) => outer.from(inner.from(stored)) }
}
