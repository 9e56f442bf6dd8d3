// The checker orders a union by when it first met each member. Stored layouts must not show that.
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { fingerprintOf, showType, type Type } from '../../packages/schema/index.js'
import { programOf } from './fixtures/program.js'
import { analyze, createContext } from './index.js'

const fixture = (name: string) => join(import.meta.dirname, `fixtures/order/${name}.ts`)

/** The roots of a file by their text, in a program of their own. */
function rootsOf(name: string): Map<string, Type> {
  const program = programOf([fixture(name)])
  const file = program.getSourceFile(fixture(name))!
  expect(program.getSemanticDiagnostics(file).map((each) => each.messageText)).toEqual([])
  const { calls, diagnostics } = analyze(createContext(ts, program), file)
  expect(diagnostics.map((each) => each.messageText)).toEqual([])
  return new Map(calls.map(({ node, main }) => [node.typeArguments![0]!.getText(), main!.type]))
}

const [forward, backward] = [rootsOf('forward'), rootsOf('backward')]

test.each([...forward.keys()])('%s depends neither on the checker nor on the root met first', (name) => {
  expect(fingerprintOf(backward.get(name)!)).toBe(fingerprintOf(forward.get(name)!))
})

test.each([
  ['T.Values', 'true | 9 | 10 | "debug" | "warn"'],
  ['T.Texts', '"B" | "a" | "\uffff" | "\u{10000}"'],
  ['T.Row', '{ _debug: f64; _warn: string }'],
  ['T.Template', '"warn-y" | "warn-x" | "debug-y" | "debug-x"'],
  ['T.Events', '{ type: "down" } | { type: "up"; by: f64 }'],
  ['T.Kinds', '"warn" | string[] | f64 | { width: f64 } | null'],
  ['T.Written', '"warn" | "debug" | { width: f64 } | { height: f64 }'],
])('%s is laid out as %s', (name, layout) => {
  expect(showType(forward.get(name)!, () => true)).toBe(layout)
})
