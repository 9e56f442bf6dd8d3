import { access, accessUnchecked, Archive, cursor, fromBytes, toBytes, type f32 } from 'zerive'
import type * as plain from '../../datasets/mesh.js'
import type { Codec } from '../contender.js'

@Archive
class Vector {
  constructor(
    public x: f32,
    public y: f32,
    public z: f32,
  ) {}
}

@Archive
class Triangle {
  constructor(
    public v0: Vector,
    public v1: Vector,
    public v2: Vector,
    public normal: Vector,
  ) {}
}

@Archive
class Mesh {
  constructor(public triangles: Triangle[]) {}
}

export function mesh(value: plain.Mesh): Codec {
  return {
    encode: () => toBytes(Mesh, value),
    decode: (bytes) => fromBytes(Mesh, bytes),
    field(bytes) {
      const { triangles } = accessUnchecked(Mesh, bytes)
      return triangles.at(triangles.length >> 1)!.normal.x
    },
    scan(bytes) {
      let sum = 0
      for (const triangle of accessUnchecked(Mesh, bytes).triangles) sum += triangle.normal.x
      return sum
    },
    scanCursor(bytes) {
      let sum = 0
      for (const triangle of cursor(accessUnchecked(Mesh, bytes).triangles)) sum += triangle.normal.x
      return sum
    },
    open: (bytes) => accessUnchecked(Mesh, bytes),
    validate: (bytes) => access(Mesh, bytes),
    checkedField(bytes) {
      const { triangles } = access(Mesh, bytes)
      return triangles.at(triangles.length >> 1)!.normal.x
    },
  }
}
