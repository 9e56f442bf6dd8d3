// Each gives the most bytes that one request keeps alive, for the `maxBodyBytes` that is its argument.
import { strictEqual } from 'node:assert'
import { setTimeout } from 'node:timers/promises'
import { getHeapStatistics } from 'node:v8'
import { createCachedClient, createMemoryStore } from 'zerive/http-cache'
import type { Scenario } from '../harness/race.js'

async function retained(): Promise<number> {
  // Buffers are freed on another thread after a collection.
  for (let pass = 0; pass < 2; pass++) await setTimeout(10).then(() => gc!())
  const { used_heap_size, external_memory } = getHeapStatistics()
  return used_heap_size + external_memory
}

/** Two callers share an endless body. One never reads, and the other reads `lengths` times the limit. */
function shared(chunkLength: number, lengths: number): Scenario {
  return async (argument) => async () => {
    const limit = Number(argument)
    const before = await retained()
    let [requests, sent, peak] = [0, 0, 0]
    const body = new ReadableStream({
      async pull(controller) {
        // The body flows once both callers have it.
        if (sent === 0) await callers
        controller.enqueue(new Uint8Array(chunkLength))
        sent += chunkLength
        if (sent % (limit / 2) === 0) peak = Math.max(peak, await retained())
      },
    })
    const { fetch } = createCachedClient({
      store: createMemoryStore(),
      maxBodyBytes: limit,
      async fetch() {
        requests++
        return new Response(body, { headers: { 'cache-control': 'max-age=60' } })
      },
    })
    const callers: Promise<Response[]> = Promise.all([1, 2].map(() => fetch('https://example.com/')))
    const [reading, idle] = await callers
    const reader = reading!.body!.getReader()
    for (let size = 0; size < lengths * limit;) size += (await reader.read()).value!.length
    strictEqual(requests, 1)
    await Promise.all([reader.cancel(), idle!.body!.cancel()])
    return peak - before
  }
}

export const large = shared(64 << 10, 8)
export const small = shared(16, 1.25)
