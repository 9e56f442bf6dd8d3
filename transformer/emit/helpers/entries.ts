// What the code for writing and for reading a map has in common.
import { alignUp, encodingOf, layoutOf, type MapType, type Type } from '../../../packages/schema/index.js'
import { contentOf, withBodies } from './variants.js'

/** Whether JavaScript's own equality of two values is that of their archives. */
export function isPrimitive(type: Type): boolean {
  if (type.kind === 'shared') return type.inner.kind === 'str'
  if (type.kind === 'enum')
    return withBodies(type).every((variant) => variant.body.bare && isPrimitive(contentOf(variant)[0]))
  if (/^(floatBits|literalIndex)$/.test(encodingOf(type)?.name ?? '')) return true
  return ['number', 'boolean', 'char', 'string', 'str', 'constant'].includes(type.kind)
}

/** The runtime's `Form`, as a literal. */
export const formOf = ({ record, value }: MapType): string =>
  record ? '"record"' : value ? '"Map"' : '"Set"'

/** A key and its value side by side. */
export function entryLayout({ key, value }: MapType): { size: number; align: number; valueAt: number } {
  const [first, second] = [layoutOf(key), value ? layoutOf(value) : { size: 0, align: 1 }]
  const align = Math.max(first.align, second.align)
  const valueAt = alignUp(first.size, second.align)
  return { size: alignUp(valueAt + second.size, align), align, valueAt }
}
