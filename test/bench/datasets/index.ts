import { createDictionary, lookUpInObject, type Dictionary } from './dictionary.js'
import { ASCII, createLog, logQueries, WORLD, type Log } from './log.js'
import { createMesh, meshQueries, type Mesh } from './mesh.js'
import { createMessage, messageQueries, type Message } from './message.js'
import type { Queries } from './queries.js'
import { Random } from './random.js'
import { createSave, saveQueries, type Save } from './save.js'
import { createSignal, type Signal } from './signal.js'

/** Contenders implement shapes, so a new dataset of a known shape needs nothing from them. */
export interface Shapes {
  log: Log
  mesh: Mesh
  message: Message
  save: Save
  dictionary: Dictionary
  signal: Signal
}

export type Shape = keyof Shapes

export const queries: { readonly [S in Shape]: Queries<Shapes[S]> } = {
  log: logQueries,
  mesh: meshQueries,
  message: messageQueries,
  save: saveQueries,
  dictionary: { lookup: lookUpInObject },
  signal: {},
}

export interface Dataset<S extends Shape = Shape> {
  readonly shape: S
  readonly description: string
  /** The number of elements, at the scale that `description` gives. */
  readonly length: number
  /**
   * A few decoded values overflow the young generation. A sample of several calls would then time the
   * collector, for whichever library was fast enough to be given that many, so each sample decodes once.
   */
  readonly fillsHeap?: boolean
  create(random: Random, length: number): Shapes[S]
}

const SEED = 0x5eed_1234

export function createData<S extends Shape>(dataset: Dataset<S>, scale = 1): Shapes[S] {
  return dataset.create(new Random(SEED), Math.ceil(dataset.length * scale))
}

export const datasets = {
  log: {
    shape: 'log',
    description: '10,000 records of an address, 4 strings and 2 integers',
    length: 10_000,
    create: (random, length) => createLog(random, length, ASCII),
  },
  unicode: {
    shape: 'log',
    description: 'the log, with non-ASCII text in most names and paths',
    length: 10_000,
    create: (random, length) => createLog(random, length, WORLD),
  },
  save: {
    shape: 'save',
    description: '500 players, with nested structs, options, an enum and lists',
    length: 500,
    create: createSave,
  },
  mesh: {
    shape: 'mesh',
    description: '125,000 triangles of 12 f32',
    length: 125_000,
    fillsHeap: true,
    create: createMesh,
  },
  small: {
    shape: 'message',
    description: 'one message of 8 fields',
    length: 8,
    create: createMessage,
  },
  map: {
    shape: 'dictionary',
    description: 'a map from 100,000 strings to u32',
    length: 100_000,
    create: createDictionary,
  },
  floats: {
    shape: 'signal',
    description: 'a struct with a 16 MB Float32Array',
    length: 4_000_000,
    create: createSignal,
  },
} satisfies Record<string, { [S in Shape]: Dataset<S> }[Shape]>

export type DatasetName = keyof typeof datasets
