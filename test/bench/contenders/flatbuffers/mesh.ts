import { ByteBuffer, type Builder, type Offset } from 'flatbuffers'
import type { Mesh, Triangle, Vector } from '../../datasets/mesh.js'
import type { Codec } from '../contender.js'
import { MeshTable, TriangleStruct, VectorStruct } from './mesh-accessors.js'
import { encoder } from './support.js'

const vectorCursor = new VectorStruct()
const triangleCursor = new TriangleStruct()

function packVector(builder: Builder, vector: Vector): void {
  builder.prep(4, 12)
  builder.writeFloat32(vector.z)
  builder.writeFloat32(vector.y)
  builder.writeFloat32(vector.x)
}

function packTriangle(builder: Builder, triangle: Triangle): void {
  builder.prep(4, 48)
  packVector(builder, triangle.normal)
  packVector(builder, triangle.v2)
  packVector(builder, triangle.v1)
  packVector(builder, triangle.v0)
}

function packMesh(builder: Builder, { triangles }: Mesh): Offset {
  builder.startVector(48, triangles.length, 4)
  for (let i = triangles.length - 1; i >= 0; i--) packTriangle(builder, triangles[i]!)
  const vector = builder.endVector()
  builder.startObject(1)
  builder.addFieldOffset(0, vector, 0)
  return builder.endObject()
}

function unpackVector(vector: VectorStruct): Vector {
  return { x: vector.x(), y: vector.y(), z: vector.z() }
}

function unpackTriangle(triangle: TriangleStruct): Triangle {
  return {
    v0: unpackVector(triangle.v0(vectorCursor)),
    v1: unpackVector(triangle.v1(vectorCursor)),
    v2: unpackVector(triangle.v2(vectorCursor)),
    normal: unpackVector(triangle.normal(vectorCursor)),
  }
}

const open = (bytes: Uint8Array) => new MeshTable().initAsRoot(new ByteBuffer(bytes))

const normalX = (root: MeshTable, index: number) =>
  root.triangles(index, triangleCursor)!.normal(vectorCursor).x()

export function mesh(data: Mesh): Codec {
  return {
    encode: encoder((builder) => packMesh(builder, data)),
    decode(bytes) {
      const root = open(bytes)
      const triangles = new Array<Triangle>(root.trianglesLength())
      for (let i = 0; i < triangles.length; i++) {
        triangles[i] = unpackTriangle(root.triangles(i, triangleCursor)!)
      }
      return { triangles }
    },
    field(bytes) {
      const root = open(bytes)
      return normalX(root, root.trianglesLength() >> 1)
    },
    scan(bytes) {
      const root = open(bytes)
      const length = root.trianglesLength()
      let sum = 0
      for (let i = 0; i < length; i++) sum += normalX(root, i)
      return sum
    },
  }
}
