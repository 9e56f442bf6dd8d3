import { access, derive, Serialize, Skip, With } from 'zerive'
import type { CommandF, SnapshotF, UnitF } from './protocol.js'

const Command = derive<CommandF>()
const SIGHT = 100

@Serialize<UnitF>()
class Unit {
  health = 60
  /** The server's own business, which no client is told. */
  @With(Skip) moves = 0

  constructor(
    public id: number,
    public name: string,
    public x: number,
    public y: number,
  ) {}
}

/** The live state is the writer, so no message object is built. */
@Serialize<SnapshotF>()
export class World {
  tick = 0
  #units = new Map<number, Unit>()

  get units(): Iterable<Unit> {
    return this.#inSight()
  }

  *#inSight(): Generator<Unit> {
    for (const unit of this.#units.values()) if (Math.hypot(unit.x, unit.y) <= SIGHT) yield unit
  }

  spawn(name: string, x: number, y: number): void {
    const id = this.#units.size
    this.#units.set(id, new Unit(id, name, x, y))
  }

  receive(bytes: Uint8Array): void {
    const command = access(Command, bytes)
    const unit = this.#units.get(command.unit)
    if (!unit) return
    if (command.type === 'move') {
      unit.x += command.dx
      unit.y += command.dy
      unit.moves++
    } else {
      unit.health = 100
    }
    this.tick++
  }
}
