import { Fault, show } from '../base/fault.js'
import { reject } from '../write/scalars.js'
import type { Converter } from './define.js'

/** For a union of more literals than a tag can number. */
export function literalIndexConverter(...literals: readonly unknown[]): Converter<unknown, number> {
  const indices = new Map(literals.map((literal, index) => [literal, index]))
  const expected = `${literals.slice(0, 6).map(show).join(' | ')} | … (${literals.length} in all)`
  return {
    into: (value) => indices.get(value) ?? reject(value, expected),
    from(index) {
      if (index >= literals.length) throw new Fault('INVALID_TAG', `no literal has the index ${index}`)
      return literals[index]
    },
  }
}
