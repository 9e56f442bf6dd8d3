import type { Dataset, Shape, Shapes } from '../datasets/index.js'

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
  /** Turns what `decode` gave into the dataset's form, for checking. It is not timed. */
  toPlain?(decoded: unknown): unknown
  /** Opens trusted bytes and answers the shape's `field` query. Absent where that takes a whole `decode`. */
  field?(bytes: Bytes): number
  /** Opens trusted bytes and answers the shape's `scan` query. */
  scan?(bytes: Bytes): number
  /** The same, with one view that moves along. */
  scanCursor?(bytes: Bytes): number
  /** Opens trusted bytes and answers the shape's `lookup` query. */
  lookup?(bytes: Bytes): number
  /** Opens trusted bytes, and reads nothing. */
  open?(bytes: Bytes): unknown
  /** Validates the bytes without decoding them. */
  validate?(bytes: Bytes): unknown
  /** Validates the bytes, and answers the shape's `field` query. */
  checkedField?(bytes: Bytes): number
  /** Compares a view of the bytes with the value. */
  equals?(bytes: Bytes): boolean
  /** Compares them as one must without views: decodes, and uses Node's deep equality. */
  decodeEquals?(bytes: Bytes): boolean
  /** Gives the number of bytes written. */
  encodeInto?(target: Uint8Array): number
}

/** A shape that the library cannot represent is left out. */
export type Contender = { readonly [S in Shape]?: (data: Shapes[S], dataset: Dataset<S>) => Codec }
