/** rkyv's default format: little-endian, aligned, with 32-bit pointers. */
export const LITTLE_ENDIAN = true
export const POINTER_SIZE = 4
export const TAG_SIZE = 1
export const MAX_VARIANTS = 256

/** A relative pointer is a signed 32-bit offset, and must be able to span the whole archive. */
export const MAX_ARCHIVE_SIZE = 0x7fffffff

export const INLINE_STRING_SIZE = 8
/** Two bits of a string's length word mark it as out of line. */
export const MAX_STRING_SIZE = 0x3fffffff

/** An offset of 0 is a real pointer, to an empty target. */
export const NULL_POINTER = 1

export function alignUp(offset: number, align: number): number {
  return Math.ceil(offset / align) * align
}

/** How a field of a view differs from that of the decoded value. Generated code has a hex digit of these for each. */
export const FIELD_TRAITS = { omittable: 1, skipped: 2, computed: 4, setter: 8 } as const
