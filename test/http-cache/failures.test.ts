import { randomBytes } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import { expect, test, vi } from 'vitest'
import { createCachedClient, createMemoryStore } from 'zerive/http-cache'
import { filesIn, Release, startSite, type Handler } from './site.js'

const FRESH = { 'cache-control': 'max-age=60' }
const CHUNKED = 'connection: close\r\ntransfer-encoding: chunked\r\n\r\n4\r\npart\r\n'
const toRelease = async (response: Response) => new Release(await response.text(), 1)

const raw =
  (text: string, end: 'end' | 'resetAndDestroy', delay: number): Handler =>
  (_, __, { socket }) => {
    socket!.write(`HTTP/1.1 200 OK\r\ncache-control: max-age=60\r\n${text}`, () =>
      delay ? void setTimeout(delay).then(() => socket![end]()) : socket![end](),
    )
  }

test.each([
  ['chunks that are closed', CHUNKED, 'end', 0],
  ['chunks that are reset', CHUNKED, 'resetAndDestroy', 40],
  ['no length and a reset', 'connection: close\r\n\r\npart', 'resetAndDestroy', 40],
  ['no length and a reset at once', '\r\npart', 'resetAndDestroy', 0],
] as const)('a body with %s fails, and is not stored', async (_, text, end, delay) => {
  const { see, client, url, dir } = await startSite(raw(text, end, delay))
  await expect(see()).rejects.toThrow(TypeError)
  await expect(client.get(Release, url, toRelease)).rejects.toThrow(TypeError)
  const makeDo = (response: Response) => toRelease(response).catch(() => new Release('none', 0))
  expect([(await client.get(Release, url, makeDo)).name, filesIn(dir)]).toEqual(['none', []])
})

test.each([`${CHUNKED}0\r\n\r\n`, 'connection: close\r\n\r\npart'])(
  '%j and a close is whole',
  async (text) => {
    const { see } = await startSite(raw(text, 'end', 0))
    expect([await see(), await see()]).toEqual(['miss: part', 'hit: part'])
  },
)

test('where the connection cannot be seen, a body that only its close ends is not stored', async () => {
  const fetch = async () => new Response('part', { headers: { ...FRESH, connection: 'close' } })
  const { see } = await startSite(() => ({}), { fetch })
  expect([await see(), await see()]).toEqual(['miss: part', 'miss: part'])
})

test('callers get past a request that is never answered, with one more', async () => {
  const { see, requests } = await startSite((_, count) => (count > 1 ? { headers: FRESH } : undefined))
  const first = new AbortController()
  const hung = see({ signal: first.signal })
  await expect.poll(() => requests.length).toBe(1)
  expect(await Promise.all([see(), see(), see()])).toEqual(Array(3).fill('miss: body 2'))
  first.abort()
  await expect(hung).rejects.toThrow('aborted')
})

const FAILURES: Record<string, Handler> = {
  'a 503': () => ({ status: 503 }),
  'a lost connection': (_, __, response) => void response.destroy(),
  'a cut body': ({ headers }, _, response) => {
    response.writeHead(headers.range ? 206 : 200, FRESH).write('part')
    void setTimeout(50).then(() => response.destroy())
  },
}

/** Both kinds of entry are stored and stale, and all later requests go to `later`. */
async function startStale(control: string, later: Handler) {
  const onError = vi.fn()
  const headers = { 'cache-control': `max-age=1, ${control}` }
  const site = await startSite((...args) => (args[1] > 2 ? later(...args) : { headers }), { onError })
  const load = async () => {
    const { cacheStatus, value } = await site.client.load(Release, site.url, toRelease)
    return `${cacheStatus}: ${value.name}`
  }
  await site.see()
  await load()
  site.pass(2)
  return { ...site, load, onError }
}

test.each(Object.keys(FAILURES))('stale-if-error covers %s for every kind of call', async (name) => {
  const { see, load } = await startStale('stale-if-error=60', FAILURES[name]!)
  const seen = [await see(), await load(), await see({ headers: { range: 'bytes=-3' } })]
  expect(seen).toEqual(['stale: body 1', 'stale: body 2', 'stale: y 1'])
  if (name !== 'a cut body') expect(await see({ method: 'HEAD' })).toBe('stale: ')
})

test.each(Object.keys(FAILURES))('a background refresh reports %s', async (name) => {
  const { see, load, onError } = await startStale(
    'stale-while-revalidate=9, stale-if-error=9',
    FAILURES[name]!,
  )
  expect([await see(), await load()]).toEqual(['stale: body 1', 'stale: body 2'])
  const codes = () => onError.mock.calls.map(([{ code }]) => code)
  await expect.poll(codes, { timeout: 5000 }).toEqual(['REFRESH_FAILED', 'REFRESH_FAILED'])
})

test('a background refresh that hangs is followed by another', async () => {
  const { see } = await startStale('stale-while-revalidate=9', (_, count) =>
    count > 3 ? { headers: FRESH } : undefined,
  )
  await expect.poll(see, { timeout: 5000 }).toBe('hit: body 4')
})

/** Two callers of a slow body, of whom the second has read its first part. */
async function shareLong(bodies: Buffer[]) {
  let count = 0
  const { fetch } = createCachedClient({
    store: createMemoryStore(),
    maxBodyBytes: 1000,
    async fetch() {
      const [body, isFirst] = [bodies[count]!, count++ === 0]
      let at = 0
      const stream = new ReadableStream({
        async pull(controller) {
          if (isFirst && at === 100) await rest
          if (at === body.length) return controller.close()
          controller.enqueue(body.subarray(at, (at += isFirst ? 100 : 250)))
        },
      })
      return new Response(stream, { headers: FRESH })
    },
  })
  const both = Promise.all([fetch('https://example.com/'), fetch('https://example.com/')])
  const rest: Promise<unknown> = both
  const [fast, slow] = await both
  const reader = slow.body!.getReader()
  const parts = [(await reader.read()).value!]
  reader.releaseLock()
  expect([Buffer.from(await fast.arrayBuffer()), count]).toEqual([bodies[0], 1])
  for await (const part of slow.body as unknown as AsyncIterable<Uint8Array<ArrayBuffer>>) parts.push(part)
  return [Buffer.concat(parts), count]
}

test('a reader that lags by more than maxBodyBytes goes on by itself, and never gets a blend', async () => {
  const body = randomBytes(5000)
  expect(await shareLong([body, body])).toEqual([body, 2])
  await expect(shareLong([body, randomBytes(5000)])).rejects.toThrow('terminated')
})

test('an endless body of small chunks is read up to the limit, and kept in blocks', async () => {
  let sent = 0
  const pull = (controller: ReadableStreamDefaultController) =>
    controller.enqueue(new Uint8Array(16).fill(sent++))
  const fetch = async () => new Response(new ReadableStream({ pull }), { headers: FRESH })
  const client = createCachedClient({ store: createMemoryStore(), maxBodyBytes: 160_000, fetch })
  const reader = (await client.fetch('https://example.com/')).body!.getReader()
  expect(sent).toBeLessThan(10_010)
  const parts = []
  for (let size = 0; size < 161_000; size += parts.at(-1)!.length) parts.push((await reader.read()).value!)
  expect(parts.length).toBeLessThan(200)
  expect(Buffer.concat(parts).every((byte, at) => byte === (at >> 4) % 256)).toBe(true)
  await reader.cancel()
})
