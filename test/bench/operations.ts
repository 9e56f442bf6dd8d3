import type { Codec } from './contenders/contender.js'
import { documentNames } from './datasets/documents.js'
import type { DatasetName } from './datasets/index.js'
import { assertSameData } from './harness/same-data.js'

/** One contender's set-up for one dataset, with the right answers. */
export interface Fixture {
  readonly codec: Codec
  readonly bytes: Uint8Array
  readonly data: unknown
  readonly answers: { readonly field?: number; readonly scan?: number; readonly lookup?: number }
}

export interface Task {
  /** The timed call. */
  readonly run: () => unknown
  /** Throws unless the result of `run` is right. */
  check(result: unknown): void
}

export interface Operation {
  /** Where the speed suite runs it. */
  readonly datasets: readonly DatasetName[]
  /** Gives `undefined` for a contender that cannot do it. */
  task(fixture: Fixture): Task | undefined
}

export function checkDecoded({ codec, data }: Fixture, decoded: unknown): void {
  assertSameData(codec.toPlain ? codec.toPlain(decoded) : decoded, data)
}

/** Checked by decoding, since not every library writes the same bytes twice. */
function encoding(fixture: Fixture, run: () => Uint8Array): Task {
  return { run, check: (bytes) => checkDecoded(fixture, fixture.codec.decode(bytes as Uint8Array)) }
}

type Reader = (bytes: Uint8Array) => unknown

function answering(read: Reader | undefined, bytes: Uint8Array, expected: unknown): Task | undefined {
  return read && { run: () => read(bytes), check: (result) => assertSameData(result, expected) }
}

function opening(read: Reader | undefined, { bytes, data }: Fixture): Task | undefined {
  const fields = Object.keys(data as object)
  // The view of a record has its keys as a map does.
  const check = (view: unknown) =>
    assertSameData(
      fields.filter((name) => name in (view as object) || (view as Partial<Set<string>>).has?.(name)),
      fields,
    )
  return read && { run: () => read(bytes), check }
}

function filling(bytes: Uint8Array, fill: (target: Uint8Array) => unknown): Task {
  const target = new Uint8Array(bytes.length)
  return { run: () => fill(target), check: () => assertSameData(target, bytes) }
}

const RECORDS: readonly DatasetName[] = ['log', 'save', 'mesh', 'small']
const SHARED: readonly DatasetName[] = [
  ...RECORDS,
  'interfaces',
  'unicode',
  'records',
  'record',
  'map',
  ...documentNames,
]

const definitions = {
  encode: { datasets: SHARED, task: (fixture) => encoding(fixture, fixture.codec.encode) },
  // The peers' `encode` already uses a pool where that is faster, so this is compared with that.
  'encode-pooled': {
    datasets: ['small'],
    task: (fixture) => fixture.codec.encodePooled && encoding(fixture, fixture.codec.encodePooled),
  },
  decode: {
    datasets: SHARED,
    task(fixture) {
      const { codec, bytes } = fixture
      return { run: () => codec.decode(bytes), check: (result) => checkDecoded(fixture, result) }
    },
  },
  field: {
    datasets: RECORDS,
    task: ({ codec, bytes, answers }) => answering(codec.field, bytes, answers.field),
  },
  scan: {
    datasets: RECORDS,
    task: ({ codec, bytes, answers }) => answering(codec.scan, bytes, answers.scan),
  },
  'scan-cursor': {
    datasets: RECORDS,
    task: ({ codec, bytes, answers }) => answering(codec.scanCursor, bytes, answers.scan),
  },
  'checked-field': {
    datasets: [...RECORDS, 'unicode'],
    task: ({ codec, bytes, answers }) => answering(codec.checkedField, bytes, answers.field),
  },
  equals: { datasets: ['log'], task: ({ codec, bytes }) => answering(codec.equals, bytes, true) },
  'decode-equals': {
    datasets: ['log'],
    task: ({ codec, bytes }) => answering(codec.decodeEquals, bytes, true),
  },
  lookup: {
    datasets: ['map'],
    task: ({ codec, bytes, answers }) => answering(codec.lookup, bytes, answers.lookup),
  },
  'encode-into': {
    datasets: ['floats'],
    task: ({ codec, bytes }) => codec.encodeInto && filling(bytes, codec.encodeInto),
  },
  copy: { datasets: ['floats'], task: ({ bytes }) => filling(bytes, (target) => target.set(bytes)) },
  validate: { datasets: SHARED, task: (fixture) => opening(fixture.codec.validate, fixture) },
  open: { datasets: ['map'], task: (fixture) => opening(fixture.codec.open, fixture) },
} satisfies Record<string, Operation>

export type OperationName = keyof typeof definitions

export const operations: Record<OperationName, Operation> = definitions
