import { createDictionary, lookUpInObject, type Dictionary } from './dictionary.js'
import type { Heap } from '../harness/runner.js'
import { documents } from './documents.js'
import { ASCII, createLog, logQueries, WORLD, type Log } from './log.js'
import { createMesh, meshQueries, type Mesh } from './mesh.js'
import { createMessage, messageQueries, type Message } from './message.js'
import type { Queries } from './queries.js'
import { Random } from './random.js'
import { createRows, type Rows } from './rows.js'
import { createSave, saveQueries, type Save } from './save.js'
import { createSignal, type Signal } from './signal.js'

/** Contenders implement shapes, so a new dataset of a known shape needs nothing from them. */
export interface Shapes {
  log: Log
  mesh: Mesh
  message: Message
  save: Save
  dictionary: Dictionary
  /** A dictionary that stays an object for every library. */
  record: Dictionary
  rows: Rows
  signal: Signal
  document: unknown
}

export type Shape = keyof Shapes

export const queries: { readonly [S in Shape]: Queries<Shapes[S]> } = {
  log: logQueries,
  mesh: meshQueries,
  message: messageQueries,
  save: saveQueries,
  dictionary: { lookup: lookUpInObject },
  record: {},
  rows: {},
  signal: {},
  document: {},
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
  /** The heap on which its targets hold. The default is the enlarged one. */
  readonly targetHeap?: Heap
  /** Zerive derives it from interfaces, where the shape also has classes. */
  readonly interfaces?: boolean
  /** The name of a document's files. */
  readonly document?: string
  /** Its keys are content, so a library may not keep them outside the bytes. */
  readonly keysAreData?: boolean
  create(random: Random, length: number): Shapes[S]
}

const SEED = 0x5eed_1234

/** Every library gets what `JSON.parse` gives: flat strings, and objects laid out as a program's input is. */
export function createData<S extends Shape>(dataset: Dataset<S>, scale = 1): Shapes[S] {
  const data = dataset.create(new Random(SEED), Math.ceil(dataset.length * scale))
  // A document is parsed already, and JSON has no typed arrays.
  return dataset.shape === 'document' || dataset.shape === 'signal' ? data : JSON.parse(JSON.stringify(data))
}

export const datasets = {
  log: {
    shape: 'log',
    description: '10,000 records of an address, 4 strings and 2 integers',
    length: 10_000,
    create: (random, length) => createLog(random, length, ASCII),
  },
  interfaces: {
    shape: 'log',
    description: 'the log, as interfaces',
    length: 10_000,
    targetHeap: 'default',
    interfaces: true,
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
  records: {
    shape: 'rows',
    description: '10,000 records from the same 3 strings to u32',
    length: 10_000,
    create: createRows,
  },
  record: {
    shape: 'record',
    description: 'a record from 100,000 strings to u32',
    length: 100_000,
    keysAreData: true,
    create: createDictionary,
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
  ...documents,
} satisfies Record<string, { [S in Shape]: Dataset<S> }[Shape]>

export type DatasetName = keyof typeof datasets

export function targetHeapOf(name: DatasetName): Heap {
  const dataset: Dataset = datasets[name]
  return dataset.targetHeap ?? 'enlarged'
}
