// The brands are optional, so literals and arithmetic need no casts while the checker still sees the
// width. The transformer knows each brand by the name of its symbol.
declare const U8: unique symbol
declare const U16: unique symbol
declare const U32: unique symbol
declare const I8: unique symbol
declare const I16: unique symbol
declare const I32: unique symbol
declare const F32: unique symbol
declare const F64: unique symbol
declare const USIZE: unique symbol
declare const ISIZE: unique symbol
declare const U53: unique symbol
declare const I53: unique symbol
declare const U64: unique symbol
declare const I64: unique symbol
declare const U128: unique symbol
declare const I128: unique symbol
declare const CHAR: unique symbol

export type u8 = number & { readonly [U8]?: never }
export type u16 = number & { readonly [U16]?: never }
export type u32 = number & { readonly [U32]?: never }
export type i8 = number & { readonly [I8]?: never }
export type i16 = number & { readonly [I16]?: never }
export type i32 = number & { readonly [I32]?: never }
export type f64 = number & { readonly [F64]?: never }
/** Rounded on writing, as by `Math.fround`. */
export type f32 = number & { readonly [F32]?: never }
/** Rust's `usize`, which rkyv stores in 32 bits. */
export type usize = number & { readonly [USIZE]?: never }
/** Rust's `isize`, which rkyv stores in 32 bits. */
export type isize = number & { readonly [ISIZE]?: never }
/** A `u64` held in a `number`. Values past `Number.MAX_SAFE_INTEGER` are refused both ways. */
export type u53 = number & { readonly [U53]?: never }
/** An `i64` held in a `number`. Values that are not safe integers are refused both ways. */
export type i53 = number & { readonly [I53]?: never }
export type u64 = bigint & { readonly [U64]?: never }
export type i64 = bigint & { readonly [I64]?: never }
export type u128 = bigint & { readonly [U128]?: never }
export type i128 = bigint & { readonly [I128]?: never }
/** One Unicode scalar value. */
export type char = string & { readonly [CHAR]?: never }

declare const UUID: unique symbol
declare const IPADDR: unique symbol
declare const IPV4ADDR: unique symbol
declare const IPV6ADDR: unique symbol
declare const SOCKETADDR: unique symbol

/** In the hyphenated form. It reads back in lower case. */
export type Uuid = string & { readonly [UUID]?: never }
/** An IPv4 or an IPv6 address. It reads back in its shortest form. */
export type IpAddr = string & { readonly [IPADDR]?: never }
export type Ipv4Addr = string & { readonly [IPV4ADDR]?: never }
export type Ipv6Addr = string & { readonly [IPV6ADDR]?: never }
/** Such as `127.0.0.1:80` or `[::1]:80`. */
export type SocketAddr = string & { readonly [SOCKETADDR]?: never }
