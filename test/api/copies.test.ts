// Errors in a program that holds several copies of the package.
import { createRequire } from 'node:module'
import { expect, test, vi } from 'vitest'

type ErrorClass = new (...args: unknown[]) => Error

const ENTRIES = ['core', 'stream', 'pack', 'http-cache']

function errorClasses(entries: object[]): Record<string, ErrorClass> {
  const exported = entries.flatMap((entry) => Object.entries(entry) as [string, ErrorClass][])
  return Object.fromEntries(exported.filter(([name]) => /^[A-Z]\w+Error$/.test(name)))
}

async function load(): Promise<Record<string, ErrorClass>> {
  vi.resetModules()
  return errorClasses([
    await import('zerive'),
    await import('zerive/stream'),
    await import('zerive/pack'),
    await import('zerive/http-cache'),
  ])
}

const require = createRequire(import.meta.url)
const commonJs = errorClasses(
  ENTRIES.map((name) => require(`../../dist/cjs/packages/${name}/index.js`) as object),
)
const [first, second] = [await load(), await load()]

const create = (kind: ErrorClass): Error => new kind('https://example.com/', 'a message')
const classesOf = (value: unknown, classes: Record<string, ErrorClass>): string[] =>
  Object.keys(classes).filter((name) => value instanceof classes[name]!)

test.each(Object.keys(first))('%s is an instance of the same classes in each copy', (name) => {
  const expected = new Set(name === 'NotCachedError' ? [name] : [name, 'ZeriveError'])
  expect(new Set([first[name], second[name], commonJs[name]]).size).toBe(3)
  for (const maker of [first, second, commonJs]) {
    const error = create(maker[name]!)
    expect(error.name).toBe(name)
    for (const judge of [first, second, commonJs]) expect(new Set(classesOf(error, judge))).toEqual(expected)
  }
})

test("a user's subclass is a class of its own", () => {
  class ValidationError extends first.SetupError! {}
  const error = create(ValidationError)
  expect(error).toBeInstanceOf(ValidationError)
  expect(classesOf(error, second).sort()).toEqual(['SetupError', 'ZeriveError'])
  expect(create(first.SetupError!)).not.toBeInstanceOf(ValidationError)
})

test('the errors of 0.1.0 are known by the name of their base, and no others by a name alone', () => {
  class ZeriveError extends Error {}
  const ours = class ValidationError extends ZeriveError {}
  const theirs = class ValidationError extends Error {}
  expect(classesOf(new ours(), first).sort()).toEqual(['ValidationError', 'ZeriveError'])
  for (const value of [new theirs(), null, undefined, 1, Object.create(null), { constructor: 'a' }])
    expect(classesOf(value, first)).toEqual([])
})
