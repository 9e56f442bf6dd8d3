import { listOf } from '../compare/ordering.js'
import { reject } from '../write/scalars.js'
import type { Converter } from './define.js'

/** `pattern` has a character for each element: `1` if it is required, `?` if optional, `*` for the rest. */
export function openTupleConverter(pattern: string): Converter<Iterable<unknown>, readonly unknown[]> {
  const rest = pattern.indexOf('*')
  const least = pattern.replace(/[?*]/g, '').length
  const most = rest < 0 ? pattern.length : Infinity
  const head = rest < 0 ? pattern.length : rest
  const tail = rest < 0 ? 0 : pattern.length - rest - 1
  const expected = `an array of ${least} ${rest < 0 ? `to ${most}` : 'or more'}`
  return {
    into(value) {
      if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) reject(value, expected)
      const items = Array.isArray(value) ? value : [...(listOf(value) as object as Iterable<unknown>)]
      if (items.length < least || items.length > most) reject(items, expected)
      const parts = Array.from({ length: head }, (_, i): unknown => items[i])
      const end = items.length - tail
      return rest < 0 ? parts : [...parts, items.slice(head, end), ...items.slice(end)]
    },
    from(parts) {
      const items = parts.flatMap((part, i) => (i === rest ? [...(part as Iterable<unknown>)] : [part]))
      while (pattern[items.length - 1] === '?' && items.at(-1) === undefined) items.pop()
      return items
    },
    retrace(trail, value) {
      const [step, parts] = trail[0] ?? []
      // A step may go on into a small element, as `[1].x` does.
      const [, digits, further] = /^\[(\d+)\](.*)/s.exec(String(step)) ?? []
      if (digits === undefined) return
      const part = Number(digits)
      if (part === rest) {
        const [, [item] = []] = trail.splice(0, 2)
        if (typeof item === 'number') trail.unshift([head + item, value])
        return
      }
      // A reader has not kept the rest, and counts from the end.
      const count = (parts as unknown[][] | undefined)?.[rest]?.length
      const index =
        rest < 0 || part < rest ? part : count === undefined ? part - pattern.length : part - 1 + count
      trail[0] = [`[${index}]${further}`, value]
    },
  }
}
