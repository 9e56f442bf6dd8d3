import type { f32, i32, u8, u16 } from 'zerive'
import type { Queries } from './queries.js'
import type { Random } from './random.js'

export type Mode = 'survival' | 'creative' | 'adventure' | 'spectator'

export interface Point {
  x: number
  y: number
  z: number
}

export interface Item {
  id: string
  count: u8
  slot: u8
}

export interface Abilities {
  walkSpeed: f32
  flySpeed: f32
  mayFly: boolean
  invulnerable: boolean
}

export interface Entity {
  id: string
  position: Point
  motion: Point
  health: f32
  air: u16
  onGround: boolean
  customName: string | null
}

export interface Player {
  name: string
  mode: Mode
  score: i32
  spawn: Point | null
  abilities: Abilities
  body: Entity
  vehicle: Entity | null
  inventory: Item[]
  recipes: string[]
}

export interface Save {
  players: Player[]
}

export const MODES: readonly Mode[] = ['survival', 'creative', 'adventure', 'spectator']

const NAMES = ['Rowan', 'Juniper', 'Ash', 'Marigold', 'Bartholomew', 'Wren', 'Persephone']
const CREATURES = ['horse', 'pig', 'boat', 'minecart', 'skeleton_horse', 'strider']
const MATERIALS = ['oak', 'stone', 'iron', 'gold', 'diamond', 'polished_granite']
const THINGS = ['axe', 'door', 'sword', 'pickaxe', 'stairs', 'pressure_plate']

export function createSave(random: Random, length: number): Save {
  return { players: random.list(length, () => createPlayer(random)) }
}

function createPlayer(random: Random): Player {
  const flag = () => random.integer(0, 1) === 1
  const coordinate = () => random.integer(-30_000_000, 30_000_000) / 1000
  const point = () => ({ x: coordinate(), y: coordinate(), z: coordinate() })
  const thing = () => [random.pick(MATERIALS), random.pick(THINGS)].join('_')
  const item = () => ({ id: thing(), count: random.integer(1, 64), slot: random.integer(0, 40) })
  const entity = (id: string): Entity => ({
    id,
    position: point(),
    motion: point(),
    health: random.float(),
    air: random.integer(0, 300),
    onGround: flag(),
    customName: flag() ? random.pick(NAMES) : null,
  })
  return {
    name: [random.pick(NAMES), random.integer(1, 9999)].join(''),
    mode: random.pick(MODES),
    score: random.integer(-1000, 1_000_000),
    spawn: flag() ? point() : null,
    abilities: { walkSpeed: random.float(), flySpeed: random.float(), mayFly: flag(), invulnerable: flag() },
    body: entity('player'),
    vehicle: flag() ? entity(random.pick(CREATURES)) : null,
    inventory: random.list(random.integer(0, 40), item),
    recipes: random.list(random.integer(0, 30), thing),
  }
}

export const saveQueries: Queries<Save> = {
  field: ({ players }) => players[players.length >> 1]!.score,
  scan({ players }) {
    let sum = 0
    for (const player of players) sum += player.score
    return sum
  },
}
