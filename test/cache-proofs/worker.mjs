// `node worker.mjs write|read DIR`. A body tells its own generation, so a reader can check every byte of it.
import { Buffer } from 'node:buffer'
import process from 'node:process'
import { createCachedClient } from '../../dist/esm/packages/http-cache/index.js'

const [role, dir] = process.argv.slice(2)
const URLS = ['https://example.com/a', 'https://example.com/b']
const say = (text) => process.stdout.write(`${text}\n`)

const bodyOf = (url, generation) =>
  Buffer.alloc(1_000_000 + (generation % 997) * 1000, `${generation} ${url};`)

// Both roles end when their input does, and so cannot outlive the test.
let isRunning = true
process.stdin.on('end', () => (isRunning = false)).resume()

function onError(error) {
  process.stderr.write(`${error.stack}\n`)
  process.exit(1)
}

async function write() {
  let generation = process.pid * 1000
  const headers = () => ({ 'cache-control': 'max-age=3600', etag: `"${generation}"` })
  const fetch = async (url) => new globalThis.Response(bodyOf(url, ++generation), { headers: headers() })
  const client = createCachedClient({ dir, fetch, onError })
  for (let round = 0; isRunning; round++) {
    for (const url of URLS) await (await client.fetch(url, { cache: 'reload' })).arrayBuffer()
    if (round === 0) say('writing')
  }
}

/** Offline, so that a miss is an error too: a checksum could otherwise hide a write that was not atomic. */
async function read() {
  const client = createCachedClient({ dir, offline: true, onError })
  const generations = new Set()
  while (isRunning) {
    for (const url of URLS) {
      const response = await client.fetch(url)
      const generation = Number(JSON.parse(response.headers.get('etag')))
      if (!bodyOf(url, generation).equals(Buffer.from(await response.arrayBuffer())))
        throw new Error(`A wrong body for ${url}`)
      generations.add(generation)
    }
  }
  say(generations.size)
}

await (role === 'write' ? write() : read())
