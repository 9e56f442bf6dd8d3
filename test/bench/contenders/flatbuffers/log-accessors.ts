import { Accessor } from './support.js'

/** `struct Address { x0: ubyte; x1: ubyte; x2: ubyte; x3: ubyte; }` */
export class AddressStruct extends Accessor {
  x0(): number {
    return this.bb!.readUint8(this.position)
  }

  x1(): number {
    return this.bb!.readUint8(this.position + 1)
  }

  x2(): number {
    return this.bb!.readUint8(this.position + 2)
  }

  x3(): number {
    return this.bb!.readUint8(this.position + 3)
  }
}

/**
 * `table Entry { address: Address; identity: string; userid: string; date: string; request: string;
 * code: ushort; size: ulong; }`
 */
export class EntryTable extends Accessor {
  address(into?: AddressStruct): AddressStruct | null {
    const offset = this.bb!.__offset(this.position, 4)
    return offset ? (into ?? new AddressStruct()).init(this.position + offset, this.bb!) : null
  }

  identity(): string | null {
    const offset = this.bb!.__offset(this.position, 6)
    return offset ? (this.bb!.__string(this.position + offset) as string) : null
  }

  userid(): string | null {
    const offset = this.bb!.__offset(this.position, 8)
    return offset ? (this.bb!.__string(this.position + offset) as string) : null
  }

  date(): string | null {
    const offset = this.bb!.__offset(this.position, 10)
    return offset ? (this.bb!.__string(this.position + offset) as string) : null
  }

  request(): string | null {
    const offset = this.bb!.__offset(this.position, 12)
    return offset ? (this.bb!.__string(this.position + offset) as string) : null
  }

  code(): number {
    const offset = this.bb!.__offset(this.position, 14)
    return offset ? this.bb!.readUint16(this.position + offset) : 0
  }

  size(): bigint {
    const offset = this.bb!.__offset(this.position, 16)
    return offset ? this.bb!.readUint64(this.position + offset) : 0n
  }
}

/** `table Log { entries: [Entry]; }` */
export class LogTable extends Accessor {
  entries(index: number, into?: EntryTable): EntryTable | null {
    const offset = this.bb!.__offset(this.position, 4)
    if (!offset) return null
    const position = this.bb!.__indirect(this.bb!.__vector(this.position + offset) + index * 4)
    return (into ?? new EntryTable()).init(position, this.bb!)
  }

  entriesLength(): number {
    const offset = this.bb!.__offset(this.position, 4)
    return offset ? this.bb!.__vector_len(this.position + offset) : 0
  }
}
