import { createLog, logQueries, type Log } from './log.js'
import { createMesh, meshQueries, type Mesh } from './mesh.js'
import { createMessage, messageQueries, type Message } from './message.js'
import type { Queries } from './queries.js'
import type { Random } from './random.js'

/** Contenders implement shapes, so a new dataset of a known shape needs nothing from them. */
export interface Shapes {
  log: Log
  mesh: Mesh
  message: Message
}

export type Shape = keyof Shapes

export const queries: { readonly [S in Shape]: Queries<Shapes[S]> } = {
  log: logQueries,
  mesh: meshQueries,
  message: messageQueries,
}

export interface Dataset<S extends Shape = Shape> {
  readonly shape: S
  readonly description: string
  create(random: Random): Shapes[S]
}

export const datasets = {
  log: {
    shape: 'log',
    description: '10,000 records of an address, 4 strings and 2 integers',
    create: (random) => createLog(random, 10_000),
  },
  mesh: {
    shape: 'mesh',
    description: '125,000 triangles of 12 f32',
    create: (random) => createMesh(random, 125_000),
  },
  small: {
    shape: 'message',
    description: 'one message of 8 fields',
    create: createMessage,
  },
} satisfies Record<string, { [S in Shape]: Dataset<S> }[Shape]>

export type DatasetName = keyof typeof datasets
