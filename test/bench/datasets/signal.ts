import type { u32 } from 'zerive'
import type { Random } from './random.js'

export interface Signal {
  rate: u32
  samples: Float32Array
}

export function createSignal(random: Random, length: number): Signal {
  return { rate: 48_000, samples: new Float32Array(length).map(() => random.float()) }
}
