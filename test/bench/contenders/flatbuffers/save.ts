import { ByteBuffer } from 'flatbuffers'
import { MODES, type Entity, type Item, type Player, type Point, type Save } from '../../datasets/save.js'
import type { Codec } from '../contender.js'
import {
  AbilitiesStruct,
  EntityTable,
  ItemTable,
  PlayerTable,
  PointStruct,
  SaveTable,
} from './save-accessors.js'
import { packSave } from './save-packing.js'
import { encoder } from './support.js'

const pointCursor = new PointStruct()
const abilitiesCursor = new AbilitiesStruct()
const itemCursor = new ItemTable()
const entityCursor = new EntityTable()
const playerCursor = new PlayerTable()

function unpackPoint(point: PointStruct): Point {
  return { x: point.x(), y: point.y(), z: point.z() }
}

function unpackEntity(entity: EntityTable): Entity {
  return {
    id: entity.id()!,
    position: unpackPoint(entity.location(pointCursor)!),
    motion: unpackPoint(entity.motion(pointCursor)!),
    health: entity.health(),
    air: entity.air(),
    onGround: entity.onGround(),
    customName: entity.customName(),
  }
}

function unpackPlayer(player: PlayerTable): Player {
  const inventory = new Array<Item>(player.inventoryLength())
  for (let i = 0; i < inventory.length; i++) {
    const item = player.inventory(i, itemCursor)!
    inventory[i] = { id: item.id()!, count: item.count(), slot: item.slot() }
  }
  const recipes = new Array<string>(player.recipesLength())
  for (let i = 0; i < recipes.length; i++) recipes[i] = player.recipes(i)!
  const abilities = player.abilities(abilitiesCursor)!
  return {
    name: player.name()!,
    mode: MODES[player.mode()]!,
    score: player.score(),
    spawn: player.spawn(pointCursor) && unpackPoint(pointCursor),
    abilities: {
      walkSpeed: abilities.walkSpeed(),
      flySpeed: abilities.flySpeed(),
      mayFly: abilities.mayFly(),
      invulnerable: abilities.invulnerable(),
    },
    body: unpackEntity(player.body(entityCursor)!),
    vehicle: player.vehicle(entityCursor) && unpackEntity(entityCursor),
    inventory,
    recipes,
  }
}

const open = (bytes: Uint8Array) => new SaveTable().initAsRoot(new ByteBuffer(bytes))

export function save(data: Save): Codec {
  return {
    encode: encoder((builder) => packSave(builder, data)),
    decode(bytes) {
      const root = open(bytes)
      const players = new Array<Player>(root.playersLength())
      for (let i = 0; i < players.length; i++) players[i] = unpackPlayer(root.players(i, playerCursor)!)
      return { players }
    },
    field(bytes) {
      const root = open(bytes)
      return root.players(root.playersLength() >> 1, playerCursor)!.score()
    },
    scan(bytes) {
      const root = open(bytes)
      const length = root.playersLength()
      let sum = 0
      for (let i = 0; i < length; i++) sum += root.players(i, playerCursor)!.score()
      return sum
    },
  }
}
