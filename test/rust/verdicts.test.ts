import { deepStrictEqual } from 'node:assert'
import { expect, test } from 'vitest'
import { access, fromBytes, SerializeError, toBytes, ValidationError, type Type } from 'zerive'
import { SEED } from '../conformance/arbitraries.js'
import { fromHex, toHex } from '../conformance/fixtures.js'
import { assertReadsAs, isMap } from '../conformance/read-back.js'
import { targetsOf } from '../fuzz/campaign.js'
import { mutate, neighboursOf } from '../fuzz/mutations.js'
import { createRandom } from '../fuzz/random.js'
import { refusalOr } from '../fuzz/trial.js'
import { ask, REFUSED } from './oracle.js'

const RUNS_PER_SAMPLE = 300

/** The only reasons for which we may refuse what rkyv accepts. */
const STRICTER = [
  /expected a hash table's control byte/,
  /expected an index below \d+ that no other bucket has/,
  /so lookups would miss/,
  /expected a safe integer/,
  /^Invalid Bincoded<Duration>.*: expected fewer than a billion nanoseconds/,
  /expected no flow information/,
  /expected a time that a Date can hold/,
  /expected (JSON|the JSON of an object|the bits of a key|a regular expression|a URL), found/,
  /^Invalid AsString\w+Field\.value .*: expected (?!more than 8 bytes)/,
  /^Invalid AsJsonField\.value .*: expected (?!more than 8 bytes)/,
]

const lacksTag = (bytes: Uint8Array, fromEnd: number, tags: number[]): boolean =>
  !tags.includes(bytes.at(-fromEnd)!)

/**
 * rkyv looks for the niche of an enum before it validates the tag. With an invalid one that is undefined behaviour,
 * and an optimised build accepts it or crashes. So rkyv is not asked about these archives, and we must refuse them.
 */
const UNDEFINED_IN_RKYV: Record<string, (bytes: Uint8Array) => boolean> = {
  'marks/enum-niche': (bytes) => lacksTag(bytes, 8, [4, 5, 6, 7]),
  'marks/enum-nan': (bytes) => lacksTag(bytes, 8, [4, 5, 6, 7]),
  'marks/enum-bool': (bytes) => lacksTag(bytes, 2, [0, 1]),
  'marks/enum-null': (bytes) => lacksTag(bytes, 8, [0, 1]),
  'marks/enum-in-enum': (bytes) =>
    lacksTag(bytes, 16, [0, 1]) || (bytes.at(-16) === 1 && lacksTag(bytes, 14, [0, 1])),
}

/** Undefined if the verdict is rkyv's, or a refusal that we promise. */
function disagreement(read: () => unknown, rkyvAccepts: boolean): string | undefined {
  const result = refusalOr(read)
  if (!(result instanceof ValidationError)) return rkyvAccepts ? undefined : 'accepted'
  return rkyvAccepts && !STRICTER.some((reason) => reason.test(result.message)) ? result.message : undefined
}

function holdsKeys(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  return value instanceof Map || value instanceof Set || Object.values(value).some(holdsKeys)
}

/** Rust merges keys that are equal, while a JavaScript map tells objects apart by identity. */
function repeatsKey(type: Type<unknown>, value: unknown): boolean {
  try {
    toBytes(type, value)
    return false
  } catch (error) {
    return error instanceof SerializeError && error.code === 'DUPLICATE_KEY'
  }
}

/** Values are compared rather than bytes, because JavaScript need not keep the payload of a NaN. */
function assertSameValue(type: Type<unknown>, damaged: Uint8Array, rewritten: Uint8Array): void {
  const [ours, theirs] = [fromBytes(type, damaged), fromBytes(type, rewritten)]
  // A damaged key lies in the wrong place, where neither side's search need find it.
  if (!holdsKeys(ours) && !isMap(access(type, damaged))) assertReadsAs(type, damaged, theirs)
  else if (!repeatsKey(type, ours)) deepStrictEqual(ours, theirs)
}

for (const { id, type, archives } of targetsOf(SEED, 0).filter(({ hasTwin }) => hasTwin)) {
  test(`${id}: damaged archives get rkyv's verdict, and rkyv's value where it accepts them`, () => {
    const random = createRandom(SEED, id)
    const mutants = archives.flatMap((archive) => [
      ...neighboursOf(archive),
      ...Array.from({ length: RUNS_PER_SAMPLE }, () => mutate(archive, random)),
    ])
    const isUndefined = UNDEFINED_IN_RKYV[id] ?? (() => false)
    for (const bytes of mutants.filter(isUndefined))
      expect(() => access(type, bytes)).toThrow(ValidationError)
    const distinct = [...new Set(mutants.filter((bytes) => !isUndefined(bytes)).map(toHex))]
    const answers = ask(
      id,
      distinct.map((hex) => `rewrite ${hex}`),
    )

    const disagreements = distinct.flatMap((hex, index) =>
      [access, fromBytes]
        .map((read) => disagreement(() => read(type, fromHex(hex)), answers[index] !== REFUSED))
        .filter((ours) => ours !== undefined)
        .map((ours) => `${ours}: ${hex}`),
    )
    expect(disagreements.slice(0, 5)).toEqual([])

    distinct.forEach((hex, index) => {
      if (refusalOr(() => access(type, fromHex(hex))) instanceof ValidationError) return
      expect(() => assertSameValue(type, fromHex(hex), fromHex(answers[index]!)), hex).not.toThrow()
    })
  })
}
