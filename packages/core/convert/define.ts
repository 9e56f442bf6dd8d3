import { Fault, toValidationError } from '../base/fault.js'
import { ANY_DEPTH } from '../base/options.js'
import type { Derives } from '../codec/codec.js'
import { run } from '../read/run.js'
import { out, settle } from '../state/output.js'
import { checkKeys } from '../write/exact.js'

/** Between a field's value and what is stored for it. Either way, it refuses by throwing a `Fault`. */
export interface Converter<Value = unknown, Stored = unknown> {
  /** `depthLeft` is how deeply the value may nest, where that is limited. */
  into(value: Value, depthLeft?: number): Stored
  from(stored: Stored, depthLeft?: number): Value
  /** Turns the path of a failure in what is stored into its path in the value, which a reader does not have. */
  retrace?(trail: Fault['trail'], value?: Value): void
  /** What a view gives for a value, if not the value itself. */
  show?(value: Value): unknown
}

export interface ConversionSpec {
  readonly inner: Derives
  readonly converter: Converter
  /**
   * Set for a converter that runs the user's code: the field that it is on. Ours are also part of
   * validation, and read straight from views.
   */
  readonly field?: string
}

export function invalid(expected: string, found: string): never {
  throw new Fault('INVALID_VALUE', `expected ${expected}, found ${found}`)
}

function placed(error: unknown, at: number): unknown {
  if (error instanceof Fault) error.offset = at
  return error
}

/** Views and comparisons keep no path, so there an error names the field alone. */
function named(error: unknown, field: string | undefined): unknown {
  if (error instanceof Fault && field !== undefined) error.trail.unshift([field, undefined])
  return error
}

export function retraced(converter: Converter, error: unknown, value?: unknown): unknown {
  if (error instanceof Fault) converter.retrace?.(error.trail, value)
  return error
}

/** Values are compared as they are stored, so that each equals its own archive. */
export function conversionCodec({
  inner,
  converter,
  field,
}: ConversionSpec): Omit<Derives, 'size' | 'align'> {
  const isUsers = field !== undefined
  function read(...[reader, at]: Parameters<Derives['read']>): unknown {
    let stored: unknown
    try {
      stored = inner.read(reader, at)
    } catch (error) {
      throw retraced(converter, error)
    }
    try {
      return converter.from(stored, reader.depthLeft)
    } catch (error) {
      throw placed(error, at)
    }
  }
  function stored(value: unknown): unknown {
    try {
      return converter.into(value)
    } catch (error) {
      throw named(error, field)
    }
  }
  return {
    place: inner.place,
    note(notes, at, value) {
      if (isUsers) settle()
      else if (out.exact && Array.isArray(value)) checkKeys(value)
      const converted = converter.into(value, out.depthLeft)
      try {
        inner.note(notes, at, converted)
      } catch (error) {
        throw retraced(converter, error, value)
      }
    },
    check: isUsers ? inner.check : read,
    read,
    view(bytes, at) {
      let value = inner.view(bytes, at)
      // The user's `from` is promised a value, not a view.
      if (isUsers && Object(value) === value) value = run(inner.read, bytes, at, ANY_DEPTH, field, true)
      try {
        value = converter.from(value)
        return converter.show ? converter.show(value) : value
      } catch (error) {
        throw toValidationError(named(placed(error, at), field), 'archive')
      }
    },
    equals: (a, b) => inner.equals!(stored(a), stored(b)),
    matches: (bytes, at, value) => inner.matches!(bytes, at, stored(value)),
    compare: (a, b) => inner.compare!(stored(a), stored(b)),
  }
}
