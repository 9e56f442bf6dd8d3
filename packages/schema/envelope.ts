// The envelope of `evolve`: the magic, whose last byte is the envelope's own version; the version of the data;
// its fingerprint; that of version 1, which tells newer data from another type's; and the archive's size.
export const MAGIC = 0x89_5a_52_01
export const VERSION_AT = 4
export const FINGERPRINT_AT = 8
export const ORIGIN_AT = 16
export const SIZE_AT = 24
/** A multiple of the strictest alignment, so that the archive keeps its own. */
export const HEADER_SIZE = 32
