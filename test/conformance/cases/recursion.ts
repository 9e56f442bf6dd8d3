import fc from 'fast-check'
import { Archive, derive, type Box, type f64, type u16 } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, long, range, type Family } from '../case.js'

const { array, instance, object } = random

@Archive
class Link {
  constructor(
    public value: u16,
    public next: Box<Link> | null,
  ) {}
}

interface Tree {
  name: string
  children: Tree[]
}

type Expression =
  | { op: 'number'; value: f64 }
  | { op: 'negate'; operand: Box<Expression> }
  | { op: 'add'; left: Box<Expression>; right: Box<Expression> }

@Archive
class Folder {
  constructor(public entries: Entry[]) {}
}

@Archive
class Entry {
  constructor(
    public name: string,
    public folder: Folder | null,
  ) {}
}

/** Counts down to zero through `boxes` nested boxes. */
const chain = (boxes: number): Link => new Link(boxes, boxes > 0 ? chain(boxes - 1) : null)

const tree = (name: string, children: Tree[]): Tree => ({ name, children })
const fullTree = (height: number): Tree => tree(long(String(height)), range(height).map(fullTree))

const number = (value: f64): Expression => ({ op: 'number', value })
const sum = (right: f64): Expression => ({
  op: 'add',
  left: { op: 'negate', operand: number(1) },
  right: number(right),
})

const entry = (name: string, entries?: Entry[]): Entry =>
  new Entry(name, entries ? new Folder(entries) : null)

const any = fc.letrec<{ link: Link; tree: Tree; expression: Expression; folder: Folder }>((tie) => ({
  link: instance(Link, random.u16, fc.option(tie('link'), { maxDepth: 8 })),
  tree: object({
    name: random.string,
    children: fc.oneof({ maxDepth: 3 }, fc.constant<Tree[]>([]), array(tie('tree'))),
  }),
  expression: fc.oneof(
    { maxDepth: 4 },
    random.f64.map(number),
    object({ op: fc.constant('negate'), operand: tie('expression') }),
    object({ op: fc.constant('add'), left: tie('expression'), right: tie('expression') }),
  ),
  folder: instance(
    Folder,
    array(instance(Entry, random.string, fc.option(tie('folder'), { freq: 2, maxDepth: 2 }))),
  ),
}))

export const recursion: Family = {
  list: caseOf(Link, [0, 1, 3].map(chain), any.link),
  'list-at-default-depth': caseOf(Link, [chain(1000)]),
  tree: caseOf(
    derive<Tree>(),
    [tree('root', []), tree('root', [tree('leaf', [])]), fullTree(3), fullTree(10)],
    any.tree,
  ),
  expression: caseOf(derive<Expression>(), [number(1), sum(2), sum(3), sum(NaN)], any.expression),
  mutual: caseOf(
    Folder,
    [
      new Folder([]),
      new Folder([entry(long('src'), [entry('a.ts'), entry('empty', [])]), entry(long('notes'))]),
    ],
    any.folder,
  ),
}
