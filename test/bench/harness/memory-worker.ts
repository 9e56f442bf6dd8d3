// Encodes one dataset once, and prints what that took. It runs on Node's default heap, as a user's code does.
import { setTimeout } from 'node:timers/promises'
import { GCProfiler, getHeapStatistics } from 'node:v8'
import type { Codec } from '../contenders/contender.js'
import { contender } from '../contenders/zerive/index.js'
import { createData, datasets, type Dataset, type DatasetName, type Shape } from '../datasets/index.js'

/** Bytes of heap and buffers, beyond those that were in use before encoding. */
export interface MemoryUse {
  readonly output: number
  /** Includes the output. */
  readonly peak: number
  /** Once the output is dropped and the collector has run. */
  readonly kept: number
}

/** Enough to compile the encoder, and too little to leave a large scratch buffer behind. */
const WARM_UP_SCALE = 0.01

function codecOf<S extends Shape>(dataset: Dataset<S>, scale: number): Codec {
  return contender[dataset.shape]!(createData(dataset, scale), dataset)
}

function inUse(): number {
  const { used_heap_size, external_memory } = getHeapStatistics()
  return used_heap_size + external_memory
}

async function inUseWhenIdle(): Promise<number> {
  // Weak references hold until the task ends, and buffers are freed on another thread after a collection.
  for (let pass = 0; pass < 2; pass++) {
    await setTimeout(20)
    gc!()
  }
  return inUse()
}

/** Use falls only in a collection, so its peak is just before one of them, or at the end. */
function encodeOnce(codec: Codec): { output: number; peak: number } {
  const profiler = new GCProfiler()
  profiler.start()
  const output = codec.encode().length
  const atEnd = inUse()
  const earlier = profiler
    .stop()
    .statistics.map(({ beforeGC: { heapStatistics: heap } }) => heap.usedHeapSize + heap.externalMemory)
  return { output, peak: Math.max(atEnd, ...earlier) }
}

const dataset: Dataset = datasets[process.argv[2] as DatasetName]
codecOf(dataset, WARM_UP_SCALE).encode()
// Exported to keep the value alive. If it were collected, that would hide whatever the encoder keeps.
export const codec = codecOf(dataset, Number(process.argv[3]))
const before = await inUseWhenIdle()
const { output, peak } = encodeOnce(codec)
const kept = Math.max(0, (await inUseWhenIdle()) - before)
console.log(JSON.stringify({ output, peak: peak - before, kept } satisfies MemoryUse))
