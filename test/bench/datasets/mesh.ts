import type { Queries } from './queries.js'
import type { Random } from './random.js'

export interface Vector {
  x: number
  y: number
  z: number
}

export interface Triangle {
  v0: Vector
  v1: Vector
  v2: Vector
  normal: Vector
}

export interface Mesh {
  triangles: Triangle[]
}

export function createMesh(random: Random, length: number): Mesh {
  const vector = () => ({ x: random.float(), y: random.float(), z: random.float() })
  const triangle = () => ({ v0: vector(), v1: vector(), v2: vector(), normal: vector() })
  return { triangles: random.list(length, triangle) }
}

export const meshQueries: Queries<Mesh> = {
  field: ({ triangles }) => triangles[triangles.length >> 1]!.normal.x,
  scan({ triangles }) {
    let sum = 0
    for (const triangle of triangles) sum += triangle.normal.x
    return sum
  },
}
