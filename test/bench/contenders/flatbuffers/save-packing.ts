import type { Builder, Offset } from 'flatbuffers'
import {
  MODES,
  type Abilities,
  type Entity,
  type Item,
  type Player,
  type Point,
  type Save,
} from '../../datasets/save.js'

function packOffsets(builder: Builder, offsets: readonly Offset[]): Offset {
  builder.startVector(4, offsets.length, 4)
  for (let i = offsets.length - 1; i >= 0; i--) builder.addOffset(offsets[i]!)
  return builder.endVector()
}

function packPoint(builder: Builder, point: Point): Offset {
  builder.prep(8, 24)
  builder.writeFloat64(point.z)
  builder.writeFloat64(point.y)
  builder.writeFloat64(point.x)
  return builder.offset()
}

function packAbilities(builder: Builder, abilities: Abilities): Offset {
  builder.prep(4, 12)
  builder.pad(2)
  builder.writeInt8(+abilities.invulnerable)
  builder.writeInt8(+abilities.mayFly)
  builder.writeFloat32(abilities.flySpeed)
  builder.writeFloat32(abilities.walkSpeed)
  return builder.offset()
}

function packItem(builder: Builder, item: Item): Offset {
  const id = builder.createSharedString(item.id)
  builder.startObject(3)
  builder.addFieldOffset(0, id, 0)
  builder.addFieldInt8(2, item.slot, 0)
  builder.addFieldInt8(1, item.count, 0)
  return builder.endObject()
}

function packEntity(builder: Builder, entity: Entity): Offset {
  const id = builder.createSharedString(entity.id)
  const customName = entity.customName === null ? 0 : builder.createSharedString(entity.customName)
  builder.startObject(7)
  builder.addFieldStruct(2, packPoint(builder, entity.motion), 0)
  builder.addFieldStruct(1, packPoint(builder, entity.position), 0)
  builder.addFieldOffset(6, customName, 0)
  builder.addFieldFloat32(3, entity.health, 0)
  builder.addFieldOffset(0, id, 0)
  builder.addFieldInt16(4, entity.air, 0)
  builder.addFieldInt8(5, +entity.onGround, 0)
  return builder.endObject()
}

function packPlayer(builder: Builder, player: Player): Offset {
  const name = builder.createString(player.name)
  const body = packEntity(builder, player.body)
  const vehicle = player.vehicle ? packEntity(builder, player.vehicle) : 0
  const inventory = packOffsets(
    builder,
    player.inventory.map((item) => packItem(builder, item)),
  )
  const recipes = packOffsets(
    builder,
    player.recipes.map((recipe) => builder.createSharedString(recipe)),
  )
  builder.startObject(9)
  if (player.spawn) builder.addFieldStruct(3, packPoint(builder, player.spawn), 0)
  builder.addFieldOffset(8, recipes, 0)
  builder.addFieldOffset(7, inventory, 0)
  builder.addFieldOffset(6, vehicle, 0)
  builder.addFieldOffset(5, body, 0)
  builder.addFieldStruct(4, packAbilities(builder, player.abilities), 0)
  builder.addFieldInt32(2, player.score, 0)
  builder.addFieldOffset(0, name, 0)
  builder.addFieldInt8(1, MODES.indexOf(player.mode), 0)
  return builder.endObject()
}

export function packSave(builder: Builder, save: Save): Offset {
  const players = packOffsets(
    builder,
    save.players.map((player) => packPlayer(builder, player)),
  )
  builder.startObject(1)
  builder.addFieldOffset(0, players, 0)
  return builder.endObject()
}
