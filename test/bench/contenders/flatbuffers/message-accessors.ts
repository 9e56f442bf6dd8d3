import { Accessor } from './support.js'

/**
 * `table Message { id: uint; priority: ubyte; sent_at: double; sender: string; topic: string; urgent: bool;
 * score: float; readings: [ushort]; }`
 */
export class MessageTable extends Accessor {
  id(): number {
    const offset = this.bb!.__offset(this.position, 4)
    return offset ? this.bb!.readUint32(this.position + offset) : 0
  }

  priority(): number {
    const offset = this.bb!.__offset(this.position, 6)
    return offset ? this.bb!.readUint8(this.position + offset) : 0
  }

  sentAt(): number {
    const offset = this.bb!.__offset(this.position, 8)
    return offset ? this.bb!.readFloat64(this.position + offset) : 0
  }

  sender(): string | null {
    const offset = this.bb!.__offset(this.position, 10)
    return offset ? (this.bb!.__string(this.position + offset) as string) : null
  }

  topic(): string | null {
    const offset = this.bb!.__offset(this.position, 12)
    return offset ? (this.bb!.__string(this.position + offset) as string) : null
  }

  urgent(): boolean {
    const offset = this.bb!.__offset(this.position, 14)
    return offset ? this.bb!.readInt8(this.position + offset) !== 0 : false
  }

  score(): number {
    const offset = this.bb!.__offset(this.position, 16)
    return offset ? this.bb!.readFloat32(this.position + offset) : 0
  }

  readings(index: number): number {
    const offset = this.bb!.__offset(this.position, 18)
    return offset ? this.bb!.readUint16(this.bb!.__vector(this.position + offset) + index * 2) : 0
  }

  readingsLength(): number {
    const offset = this.bb!.__offset(this.position, 18)
    return offset ? this.bb!.__vector_len(this.position + offset) : 0
  }
}
