import { Type } from '@furyjs/fury'
import { MODES } from '../../datasets/save.js'

const { array, bool, double, float, int32, map, object, string, uint8, uint16, uint32 } = Type

export const log = object('Log', {
  entries: array(
    object('Entry', {
      address: object('Address', { x0: uint8(), x1: uint8(), x2: uint8(), x3: uint8() }),
      identity: string(),
      userid: string(),
      date: string(),
      request: string(),
      code: uint16(),
      // It holds every safe integer, and spares the bigint that `uint64` would make.
      size: double(),
    }),
  ),
})

const vector = object('Vector', { x: float(), y: float(), z: float() })

export const mesh = object('Mesh', {
  triangles: array(object('Triangle', { v0: vector, v1: vector, v2: vector, normal: vector })),
})

export const message = object('Message', {
  id: uint32(),
  priority: uint8(),
  sentAt: double(),
  sender: string(),
  topic: string(),
  urgent: bool(),
  score: float(),
  readings: array(uint16()),
})

const point = object('Point', { x: double(), y: double(), z: double() })

// Every field may be null in this format, so options need no type of their own.
const entity = object('Entity', {
  id: string(),
  position: point,
  motion: point,
  health: float(),
  air: uint16(),
  onGround: bool(),
  customName: string(),
})

export const save = object('Save', {
  players: array(
    object('Player', {
      name: string(),
      mode: Type.enum(Object.fromEntries(MODES.map((mode) => [mode, mode]))),
      score: int32(),
      spawn: point,
      abilities: object('Abilities', {
        walkSpeed: float(),
        flySpeed: float(),
        mayFly: bool(),
        invulnerable: bool(),
      }),
      body: entity,
      vehicle: entity,
      inventory: array(object('Item', { id: string(), count: uint8(), slot: uint8() })),
      recipes: array(string()),
    }),
  ),
})

export const dictionary = object('Dictionary', { counts: map(string(), uint32()) })
