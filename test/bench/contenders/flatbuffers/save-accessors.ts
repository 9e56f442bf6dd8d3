import { Accessor } from './support.js'

/** `struct Point { x: double; y: double; z: double; }` */
export class PointStruct extends Accessor {
  x(): number {
    return this.bb!.readFloat64(this.position)
  }

  y(): number {
    return this.bb!.readFloat64(this.position + 8)
  }

  z(): number {
    return this.bb!.readFloat64(this.position + 16)
  }
}

/** `struct Abilities { walk_speed: float; fly_speed: float; may_fly: bool; invulnerable: bool; }` */
export class AbilitiesStruct extends Accessor {
  walkSpeed(): number {
    return this.bb!.readFloat32(this.position)
  }

  flySpeed(): number {
    return this.bb!.readFloat32(this.position + 4)
  }

  mayFly(): boolean {
    return this.bb!.readInt8(this.position + 8) !== 0
  }

  invulnerable(): boolean {
    return this.bb!.readInt8(this.position + 9) !== 0
  }
}

/** `table Item { id: string; count: ubyte; slot: ubyte; }` */
export class ItemTable extends Accessor {
  id(): string | null {
    const offset = this.bb!.__offset(this.position, 4)
    return offset ? (this.bb!.__string(this.position + offset) as string) : null
  }

  count(): number {
    const offset = this.bb!.__offset(this.position, 6)
    return offset ? this.bb!.readUint8(this.position + offset) : 0
  }

  slot(): number {
    const offset = this.bb!.__offset(this.position, 8)
    return offset ? this.bb!.readUint8(this.position + offset) : 0
  }
}

/**
 * `table Entity { id: string; location: Point; motion: Point; health: float; air: ushort; on_ground: bool;
 * custom_name: string; }`
 */
export class EntityTable extends Accessor {
  id(): string | null {
    const offset = this.bb!.__offset(this.position, 4)
    return offset ? (this.bb!.__string(this.position + offset) as string) : null
  }

  location(into?: PointStruct): PointStruct | null {
    const offset = this.bb!.__offset(this.position, 6)
    return offset ? (into ?? new PointStruct()).init(this.position + offset, this.bb!) : null
  }

  motion(into?: PointStruct): PointStruct | null {
    const offset = this.bb!.__offset(this.position, 8)
    return offset ? (into ?? new PointStruct()).init(this.position + offset, this.bb!) : null
  }

  health(): number {
    const offset = this.bb!.__offset(this.position, 10)
    return offset ? this.bb!.readFloat32(this.position + offset) : 0
  }

  air(): number {
    const offset = this.bb!.__offset(this.position, 12)
    return offset ? this.bb!.readUint16(this.position + offset) : 0
  }

  onGround(): boolean {
    const offset = this.bb!.__offset(this.position, 14)
    return offset ? this.bb!.readInt8(this.position + offset) !== 0 : false
  }

  customName(): string | null {
    const offset = this.bb!.__offset(this.position, 16)
    return offset ? (this.bb!.__string(this.position + offset) as string) : null
  }
}

/**
 * `table Player { name: string; mode: Mode; score: int; spawn: Point; abilities: Abilities; body: Entity;
 * vehicle: Entity; inventory: [Item]; recipes: [string]; }`
 */
export class PlayerTable extends Accessor {
  name(): string | null {
    const offset = this.bb!.__offset(this.position, 4)
    return offset ? (this.bb!.__string(this.position + offset) as string) : null
  }

  mode(): number {
    const offset = this.bb!.__offset(this.position, 6)
    return offset ? this.bb!.readUint8(this.position + offset) : 0
  }

  score(): number {
    const offset = this.bb!.__offset(this.position, 8)
    return offset ? this.bb!.readInt32(this.position + offset) : 0
  }

  spawn(into?: PointStruct): PointStruct | null {
    const offset = this.bb!.__offset(this.position, 10)
    return offset ? (into ?? new PointStruct()).init(this.position + offset, this.bb!) : null
  }

  abilities(into?: AbilitiesStruct): AbilitiesStruct | null {
    const offset = this.bb!.__offset(this.position, 12)
    return offset ? (into ?? new AbilitiesStruct()).init(this.position + offset, this.bb!) : null
  }

  body(into?: EntityTable): EntityTable | null {
    const offset = this.bb!.__offset(this.position, 14)
    return offset
      ? (into ?? new EntityTable()).init(this.bb!.__indirect(this.position + offset), this.bb!)
      : null
  }

  vehicle(into?: EntityTable): EntityTable | null {
    const offset = this.bb!.__offset(this.position, 16)
    return offset
      ? (into ?? new EntityTable()).init(this.bb!.__indirect(this.position + offset), this.bb!)
      : null
  }

  inventory(index: number, into?: ItemTable): ItemTable | null {
    const offset = this.bb!.__offset(this.position, 18)
    if (!offset) return null
    const position = this.bb!.__indirect(this.bb!.__vector(this.position + offset) + index * 4)
    return (into ?? new ItemTable()).init(position, this.bb!)
  }

  inventoryLength(): number {
    const offset = this.bb!.__offset(this.position, 18)
    return offset ? this.bb!.__vector_len(this.position + offset) : 0
  }

  recipes(index: number): string | null {
    const offset = this.bb!.__offset(this.position, 20)
    return offset
      ? (this.bb!.__string(this.bb!.__vector(this.position + offset) + index * 4) as string)
      : null
  }

  recipesLength(): number {
    const offset = this.bb!.__offset(this.position, 20)
    return offset ? this.bb!.__vector_len(this.position + offset) : 0
  }
}

/** `table Save { players: [Player]; }` */
export class SaveTable extends Accessor {
  players(index: number, into?: PlayerTable): PlayerTable | null {
    const offset = this.bb!.__offset(this.position, 4)
    if (!offset) return null
    const position = this.bb!.__indirect(this.bb!.__vector(this.position + offset) + index * 4)
    return (into ?? new PlayerTable()).init(position, this.bb!)
  }

  playersLength(): number {
    const offset = this.bb!.__offset(this.position, 4)
    return offset ? this.bb!.__vector_len(this.position + offset) : 0
  }
}
