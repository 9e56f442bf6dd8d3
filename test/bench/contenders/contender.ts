import type { Shape, Shapes } from '../datasets/index.js'

/**
 * One library, set up for one value. Compiling schemas and converting the value to the form that the
 * library prefers happen before this exists, and are not timed. Readers get the bytes that `encode` gave.
 */
export interface Codec<Bytes extends Uint8Array = Uint8Array> {
  /** The bytes must survive later calls, so a reused buffer has to be copied from. */
  encode(): Bytes
  /** For a library that shares a slab between results only on request. */
  encodePooled?(): Bytes
  /** Builds the whole value, with every check that the library offers. */
  decode(bytes: Bytes): unknown
  /** Opens trusted bytes and answers the shape's `field` query. */
  field(bytes: Bytes): number
  /** Opens trusted bytes and answers the shape's `scan` query. */
  scan(bytes: Bytes): number
}

/** A shape that the library cannot represent is left out. */
export type Contender = { readonly [S in Shape]?: (data: Shapes[S]) => Codec }
