// Marks that change how a type is stored. Each is the plain type to the compiler and at run time.
import type { AnyWrapper, Sentinel } from './wrappers.js'

/* eslint-disable @typescript-eslint/no-unused-vars -- the transformer reads these arguments from the syntax */

/** `T`, stored through wrappers: `Wrapped<Date, typeof AsUnixTime>`. As in `@With`, the last meets the value first. */
export type Wrapped<
  T,
  W1 extends AnyWrapper,
  W2 extends AnyWrapper = never,
  W3 extends AnyWrapper = never,
  W4 extends AnyWrapper = never,
  W5 extends AnyWrapper = never,
  W6 extends AnyWrapper = never,
> = T

/** A member of a union with the tag `N`, from 0 to 255. As in Rust, the members after it count on from there. */
export type Tag<N extends number, Member> = Member

/** The field that lends its niche to an option of its struct or union, as `#[rkyv(niche = N)]` does. */
export type Niched<T, N extends Sentinel | 'Default' = 'Default'> = T
