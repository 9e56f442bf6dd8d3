import { Accessor } from './support.js'

/** `struct Vector { x: float; y: float; z: float; }` */
export class VectorStruct extends Accessor {
  x(): number {
    return this.bb!.readFloat32(this.position)
  }

  y(): number {
    return this.bb!.readFloat32(this.position + 4)
  }

  z(): number {
    return this.bb!.readFloat32(this.position + 8)
  }
}

/** `struct Triangle { v0: Vector; v1: Vector; v2: Vector; normal: Vector; }` */
export class TriangleStruct extends Accessor {
  v0(into?: VectorStruct): VectorStruct {
    return (into ?? new VectorStruct()).init(this.position, this.bb!)
  }

  v1(into?: VectorStruct): VectorStruct {
    return (into ?? new VectorStruct()).init(this.position + 12, this.bb!)
  }

  v2(into?: VectorStruct): VectorStruct {
    return (into ?? new VectorStruct()).init(this.position + 24, this.bb!)
  }

  normal(into?: VectorStruct): VectorStruct {
    return (into ?? new VectorStruct()).init(this.position + 36, this.bb!)
  }
}

/** `table Mesh { triangles: [Triangle]; }` */
export class MeshTable extends Accessor {
  triangles(index: number, into?: TriangleStruct): TriangleStruct | null {
    const offset = this.bb!.__offset(this.position, 4)
    if (!offset) return null
    const position = this.bb!.__vector(this.position + offset) + index * 48
    return (into ?? new TriangleStruct()).init(position, this.bb!)
  }

  trianglesLength(): number {
    const offset = this.bb!.__offset(this.position, 4)
    return offset ? this.bb!.__vector_len(this.position + offset) : 0
  }
}
