import { Archive, derive } from 'zerive'
import type { Arc, Box, BTreeMap, f64, Rc, Slice, Str, u8, u16, u32, Weak } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, long, range, type Family } from '../case.js'

const { array, instance, repeating } = random

@Archive
class Author {
  constructor(
    public name: string,
    public born: u16,
  ) {}
}

@Archive
class Nothing {}

@Archive
export class Fork {
  constructor(
    public id: u8,
    public branches: Rc<Fork>[],
  ) {}
}

interface WatchedRc {
  before: Weak<Author>
  owner: Rc<Author>
  after: Weak<Author>
}

interface WatchedArc {
  before: Weak<Author>
  owner: Arc<Author>
  after: Weak<Author>
}

const author = (name: string): Author => new Author(long(name), 1815)

/** Each level points twice to the one below. */
export function diamonds(id: number): Fork {
  const below = id > 0 ? diamonds(id - 1) : undefined
  return new Fork(id, below ? [below, below] : [])
}

/** The first, the second, and the first again. */
const aba = <T>(a: T, b: T): T[] => [a, b, a]

const ada = author('Ada')
const nothing = new Nothing()
const watched = [null, ada].flatMap((after) => [null, ada].map((before) => ({ before, owner: ada, after })))
const anyAuthors = repeating(instance(Author, random.string, random.u16))

export const sharing: Family = {
  rc: caseOf(
    derive<Rc<Author>[]>(),
    [[], aba(ada, author('Bo')), aba(ada, author('Ada')), range(3).map(() => author('Ada'))],
    anyAuthors,
  ),
  arc: caseOf(derive<Arc<Author>[]>(), [aba(ada, author('Bo'))]),
  root: caseOf(derive<Rc<Author>>(), [ada, author('Bo')]),
  numbers: caseOf(derive<Rc<u32>[]>(), [aba(1, 2)], repeating(random.u32)),
  floats: caseOf(derive<Rc<f64>[]>(), [aba(0, -0), aba(NaN, 1)]),
  strings: caseOf(derive<Rc<string>[]>(), [aba(long('a'), 'b')], repeating(random.string)),
  str: caseOf(derive<Rc<Str>[]>(), [aba('é', long('b')), aba('', 'a')], repeating(random.string)),
  slice: caseOf(
    derive<Arc<Slice<u16>>[]>(),
    [aba([1, 2, 3], [4]), aba([], [])],
    repeating(array(random.u16)),
  ),
  'slice-of-strings': caseOf(derive<Rc<Slice<string>>[]>(), [aba([long('a'), 'b'], [])]),
  vec: caseOf(derive<Rc<u8[]>[]>(), [aba([1, 2], [])]),
  'zero-sized': caseOf(derive<Rc<Nothing>[]>(), [[nothing, nothing], aba(nothing, new Nothing())]),
  'same-value-other-type': caseOf(derive<[Rc<u8>, Rc<u32>, Arc<u8>, Rc<u8>]>(), [[1, 1, 1, 1]]),
  'str-and-string': caseOf(derive<[Rc<Str>, Rc<string>, Rc<Str>]>(), [['word', 'word', 'word']]),
  optional: caseOf(derive<[Rc<Author> | null, Rc<Author> | null, Box<Rc<Author>>]>(), [[ada, null, ada]]),
  'map-values': caseOf(derive<BTreeMap<u8, Rc<Author>>>(), [new Map(range(7).map((key) => [key, ada]))]),
  diamonds: caseOf(Fork, [0, 1, 4].map(diamonds)),
  'weak-rc': caseOf(derive<WatchedRc>(), watched),
  'weak-arc': caseOf(derive<WatchedArc>(), watched),
  'boxed-str': caseOf(derive<Box<Str>>(), ['', 'a', 'é🦀', long('a')], random.string),
  'boxed-slice': caseOf(derive<Box<Slice<u32>>>(), [[], [1], [1, 2]], array(random.u32)),
}
