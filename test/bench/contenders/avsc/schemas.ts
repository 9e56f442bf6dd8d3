import type avro from 'avsc'
import { MODES } from '../../datasets/save.js'

type Schema = avro.Schema

export function record(name: string, fields: Record<string, Schema>): Schema {
  return { type: 'record', name, fields: Object.entries(fields).map(([name, type]) => ({ name, type })) }
}

export function array(items: Schema): Schema {
  return { type: 'array', items }
}

function optional(type: Schema): Schema {
  return ['null', type] as Schema
}

export const log = record('Log', {
  entries: array(
    record('Entry', {
      address: record('Address', { x0: 'int', x1: 'int', x2: 'int', x3: 'int' }),
      identity: 'string',
      userid: 'string',
      date: 'string',
      request: 'string',
      code: 'int',
      size: 'long',
    }),
  ),
})

export const mesh = record('Mesh', {
  triangles: array(
    record('Triangle', {
      v0: record('Vector', { x: 'float', y: 'float', z: 'float' }),
      v1: 'Vector',
      v2: 'Vector',
      normal: 'Vector',
    }),
  ),
})

export const message = record('Message', {
  id: 'int',
  priority: 'int',
  sentAt: 'double',
  sender: 'string',
  topic: 'string',
  urgent: 'boolean',
  score: 'float',
  readings: array('int'),
})

export const save = record('Save', {
  players: array(
    record('Player', {
      name: 'string',
      mode: { type: 'enum', name: 'Mode', symbols: [...MODES] },
      score: 'int',
      spawn: optional(record('Point', { x: 'double', y: 'double', z: 'double' })),
      abilities: record('Abilities', {
        walkSpeed: 'float',
        flySpeed: 'float',
        mayFly: 'boolean',
        invulnerable: 'boolean',
      }),
      body: record('Entity', {
        id: 'string',
        position: 'Point',
        motion: 'Point',
        health: 'float',
        air: 'int',
        onGround: 'boolean',
        customName: optional('string'),
      }),
      vehicle: optional('Entity'),
      inventory: array(record('Item', { id: 'string', count: 'int', slot: 'int' })),
      recipes: array('string'),
    }),
  ),
})

export const dictionary = record('Dictionary', { counts: { type: 'map', values: 'int' } })

export const rows = record('Rows', { rows: array({ type: 'map', values: 'int' }) })
