import { alignUp, INLINE_STRING_SIZE, POINTER_SIZE, TAG_SIZE } from './format.js'
import { memo } from './memo.js'
import { partsOf, type Type } from './model.js'
import { NUMBERS } from './numbers.js'

export interface Layout {
  readonly size: number
  readonly align: number
  /** Where each field or tuple element starts; for an option, its payload. */
  readonly offsets: readonly number[]
}

const MAP_HEADER_WORDS = { btree: 2, hash: 3, index: 4 }

const opaque = (size: number, align: number): Layout => ({ size, align, offsets: [] })

/** C layout, after `start` bytes of tag. */
function sequential(parts: readonly Type[], start: number): Layout {
  const offsets: number[] = []
  let end = start
  let align = 1
  for (const part of parts) {
    const layout = layoutOf(part)
    const offset = alignUp(end, layout.align)
    offsets.push(offset)
    end = offset + layout.size
    align = Math.max(align, layout.align)
  }
  return { size: alignUp(end, align), align, offsets }
}

/** Only for types of finite size, which the front end checks first. */
export const layoutOf: (type: Type) => Layout = memo((type: Type): Layout => {
  switch (type.kind) {
    case 'number':
      return opaque(NUMBERS[type.name].size, NUMBERS[type.name].size)
    case 'boolean':
      return opaque(1, 1)
    case 'char':
      return opaque(4, 4)
    case 'string':
      return opaque(INLINE_STRING_SIZE, POINTER_SIZE)
    case 'constant':
    case 'skipped':
      return opaque(0, 1)
    case 'box':
      return opaque(POINTER_SIZE, POINTER_SIZE)
    case 'vec':
    case 'str':
    case 'bincoded':
      return opaque(2 * POINTER_SIZE, POINTER_SIZE)
    case 'map':
      return opaque((type.listed ? 2 : MAP_HEADER_WORDS[type.flavor]) * POINTER_SIZE, POINTER_SIZE)
    case 'shared':
    case 'convert':
    case 'lazy':
      return layoutOf(type.inner)
    case 'array': {
      const element = layoutOf(type.element)
      return opaque(element.size * type.length, element.align)
    }
    case 'option':
      return sequential([type.inner], type.niche ? 0 : TAG_SIZE)
    case 'tuple':
      return sequential(type.elements, 0)
    case 'struct':
      return sequential(partsOf(type), type.tagged ? TAG_SIZE : 0)
    case 'enum': {
      const bodies = partsOf(type).map(layoutOf)
      const align = Math.max(1, ...bodies.map((body) => body.align))
      return opaque(alignUp(Math.max(TAG_SIZE, ...bodies.map((body) => body.size)), align), align)
    }
  }
})

export function offsetOf(type: Type, index: number): number {
  const offset = layoutOf(type).offsets[index]
  if (offset === undefined) throw new RangeError(`A ${type.kind} has no part ${index}`)
  return offset
}
