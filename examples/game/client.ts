import { Deserialize, Serialize, type Lazy } from 'zerive'
import type { CommandF, SnapshotF, UnitF } from './protocol.js'

/** A map has no use for ids or health, so those are never decoded. */
@Deserialize<UnitF>()
class Marker {
  name!: string
  x!: number
  y!: number

  get label(): string {
    return `${this.name} at ${this.x},${this.y}`
  }
}

@Deserialize<SnapshotF>()
export class Minimap {
  tick!: number
  units!: Lazy<Marker[]>
}

@Serialize<CommandF>({ variant: 'move' })
export class Move {
  constructor(
    public unit: number,
    public dx: number,
    public dy: number,
  ) {}
}
