import {
  Archive,
  derive,
  type Box,
  type f32,
  type i16,
  type i64,
  type u8,
  type u16,
  type u32,
  type u64,
} from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, long, type Family } from '../case.js'

@Archive
class Pair<A, B> {
  constructor(
    public first: A,
    public second: B,
  ) {}
}

@Archive
class Page<T> {
  constructor(
    public items: T[],
    public best: Pair<u8, T> | null,
  ) {}
}

@Archive
class Uses {
  constructor(
    public narrow: Pair<u8, u8>,
    public wide: Pair<u8, u64>,
  ) {}
}

@Archive
class Labelled extends Pair<u16, string> {
  seen: boolean = true
}

type Either<L, R> = { side: 'left'; value: L } | { side: 'right'; value: R }

@Archive
class Stack<T> {
  constructor(
    public top: T,
    public rest: Box<Stack<T>> | null,
  ) {}
}

export const generics: Family = {
  pair: caseOf(
    derive<Pair<u8, string>>(),
    [new Pair(1, long('a')), new Pair(1, 'b'), new Pair(0, 'c')],
    random.instance(Pair<u8, string>, random.u8, random.string),
  ),
  'pair-reversed': caseOf(derive<Pair<string, u8>>(), [new Pair(long('a'), 1)]),
  'pair-of-pairs': caseOf(derive<Pair<Pair<u8, f32>, Pair<boolean, i64>>>(), [
    new Pair(new Pair(1, 0.5), new Pair(true, -1n)),
  ]),
  'parameter-passed-on': caseOf(derive<Page<u32>>(), [new Page([], null), new Page([1, 2], new Pair(1, 2))]),
  'two-uses': caseOf(Uses, [new Uses(new Pair(1, 2), new Pair(3, 4n))]),
  'generic-base': caseOf(Labelled, [new Labelled(1, long('a'))]),
  union: caseOf(derive<Either<u8, string>>(), [
    { side: 'left', value: 1 },
    { side: 'right', value: long('r') },
  ]),
  recursive: caseOf(derive<Stack<i16>>(), [new Stack(1, null), new Stack(1, new Stack(-2, null))]),
}
