export interface NumberInfo {
  readonly size: number
  readonly signed: boolean
  /** `int` and `float` have a `DataView` accessor, `safe` is a 64-bit `number`, `big` a `bigint`. */
  readonly family: 'int' | 'float' | 'safe' | 'big'
  /** The Rust type with the same bytes. */
  readonly rust: string
}

export const NUMBERS = {
  u8: { size: 1, signed: false, family: 'int', rust: 'u8' },
  u16: { size: 2, signed: false, family: 'int', rust: 'u16' },
  u32: { size: 4, signed: false, family: 'int', rust: 'u32' },
  i8: { size: 1, signed: true, family: 'int', rust: 'i8' },
  i16: { size: 2, signed: true, family: 'int', rust: 'i16' },
  i32: { size: 4, signed: true, family: 'int', rust: 'i32' },
  usize: { size: 4, signed: false, family: 'int', rust: 'usize' },
  isize: { size: 4, signed: true, family: 'int', rust: 'isize' },
  f32: { size: 4, signed: true, family: 'float', rust: 'f32' },
  f64: { size: 8, signed: true, family: 'float', rust: 'f64' },
  u53: { size: 8, signed: false, family: 'safe', rust: 'u64' },
  i53: { size: 8, signed: true, family: 'safe', rust: 'i64' },
  u64: { size: 8, signed: false, family: 'big', rust: 'u64' },
  i64: { size: 8, signed: true, family: 'big', rust: 'i64' },
  u128: { size: 16, signed: false, family: 'big', rust: 'u128' },
  i128: { size: 16, signed: true, family: 'big', rust: 'i128' },
} as const satisfies Record<string, NumberInfo>

export type NumberName = keyof typeof NUMBERS

export const TYPED_ARRAYS = {
  Uint8Array: 'u8',
  Uint8ClampedArray: 'u8',
  Uint16Array: 'u16',
  Uint32Array: 'u32',
  Int8Array: 'i8',
  Int16Array: 'i16',
  Int32Array: 'i32',
  Float32Array: 'f32',
  Float64Array: 'f64',
  BigUint64Array: 'u64',
  BigInt64Array: 'i64',
} as const satisfies Record<string, NumberName>

export type TypedArrayName = keyof typeof TYPED_ARRAYS
