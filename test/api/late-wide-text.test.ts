// The writer takes text to be ASCII, and begins again when it is not. After that a type is wary for a
// while, so each test derives its own.
import { expect, test } from 'vitest'
import { Archive, defineWrapper, derive, Each, fromBytes, SerializeError, toBytes, With } from 'zerive'
import type { BTreeMap, Rc, Str, u8 } from 'zerive'
import { failure } from './failure.js'

const lines = Array.from({ length: 5000 }, (_, i) => `plain line number ${i}`)
const WIDE = 'the last line is naïve 😀'

test.each([0, 1, 2500, 4999])('wide text at %i of 5000 gives the bytes that a wary writer gives', (index) => {
  const Lines = derive<string[]>()
  const value = lines.with(index, WIDE)
  const [first, second] = [toBytes(Lines, value), toBytes(Lines, value)]
  expect(fromBytes(Lines, first)).toEqual(value)
  expect(Buffer.compare(first, second)).toBe(0)
})

test('an archive that grows past the size where it stops assuming ASCII loses no text', () => {
  const Lines = derive<string[]>()
  const value = [...Array.from({ length: 20 }, () => lines).flat(), WIDE]
  const bytes = toBytes(Lines, value)
  expect(bytes.length).toBeGreaterThan(2 << 20)
  expect(fromBytes(Lines, bytes)).toEqual(value)
})

test('a late lone surrogate is reported with its path', () => {
  const error = failure(SerializeError, () => toBytes(derive<string[]>(), [...lines, 'a long text \ud800']))
  expect(error).toMatchObject({ code: 'LONE_SURROGATE', path: '[5000]' })
})

test.each(['before', 'inside', 'after'])('generators lose nothing to wide text %s them', (place) => {
  const Parts = derive<{ before: string[]; inside: string[]; map: BTreeMap<string, u8>; after: string[] }>()
  const [before, inside, after] = ['before', 'inside', 'after'].map((part) =>
    part === place ? [...lines, WIDE] : lines,
  ) as [string[], string[], string[]]
  const map = new Map([[lines[0]!, 1]])
  const bytes = toBytes(Parts, { before, inside: inside.values(), map: map.entries(), after })
  expect(fromBytes(Parts, bytes)).toEqual({ before, inside, map, after })
})

test.each(['before', 'inside', 'after'])('a wrapper runs once with wide text %s it', (place) => {
  const seen: string[] = []
  const Watched = defineWrapper<string, string>({ into: (text) => (seen.push(text), text), from: String })
  @Archive
  class Parts {
    before = lines
    @With(Each(Watched)) inside = lines
    after = lines
  }
  const value = Object.assign(new Parts(), { [place]: [...lines, WIDE] })
  expect(fromBytes(Parts, toBytes(Parts, value))).toEqual(value)
  expect(seen).toEqual(value.inside)
})

test('shared targets and maps of the abandoned attempt are forgotten', () => {
  const Mixed = derive<{ names: Rc<Str>[]; map: Map<string, string>; last: string; again: Rc<Str> }>()
  const map = new Map(lines.slice(0, 300).map((line) => [line, line]))
  const value = { names: lines.slice(0, 300), map, last: WIDE, again: lines[0]! }
  const bytes = toBytes(Mixed, value)
  expect(fromBytes(Mixed, bytes)).toEqual(value)
  expect(Buffer.compare(bytes, toBytes(Mixed, value))).toBe(0)
})

test('a getter is read at most twice', () => {
  let reads = 0
  const Note = derive<{ lines: string[]; text: string }>()
  const bytes = toBytes(Note, {
    lines,
    get text() {
      reads++
      return WIDE
    },
  })
  expect(fromBytes(Note, bytes).text).toBe(WIDE)
  expect(reads).toBeLessThanOrEqual(2)
})
