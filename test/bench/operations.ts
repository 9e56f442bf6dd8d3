import type { Codec } from './contenders/contender.js'
import type { DatasetName } from './datasets/index.js'

/** One contender's set-up for one dataset, with the right answers. */
export interface Fixture {
  readonly codec: Codec
  readonly bytes: Uint8Array
  readonly data: unknown
  readonly answers: { readonly field: number; readonly scan: number }
}

export interface Task {
  /** The timed call. */
  readonly run: () => unknown
  readonly expected: unknown
}

export interface Operation {
  /** Without it, the operation runs on every dataset. */
  readonly datasets?: readonly DatasetName[]
  /** Gives `undefined` for a contender that cannot do it. */
  task(fixture: Fixture): Task | undefined
}

const definitions = {
  encode: {
    task: ({ codec, bytes }) => ({ run: () => codec.encode(), expected: bytes }),
  },
  // The peers' `encode` already uses a pool where that is faster, so it stands in here.
  'encode-pooled': {
    datasets: ['small'],
    task: ({ codec, bytes }) => ({
      run: codec.encodePooled ? () => codec.encodePooled!() : () => codec.encode(),
      expected: bytes,
    }),
  },
  decode: {
    task: ({ codec, bytes, data }) => ({ run: () => codec.decode(bytes), expected: data }),
  },
  field: {
    task: ({ codec, bytes, answers }) => ({ run: () => codec.field(bytes), expected: answers.field }),
  },
  scan: {
    task: ({ codec, bytes, answers }) => ({ run: () => codec.scan(bytes), expected: answers.scan }),
  },
} satisfies Record<string, Operation>

export type OperationName = keyof typeof definitions

export const operations: Record<OperationName, Operation> = definitions
