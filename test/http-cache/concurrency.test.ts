import { getEventListeners, once } from 'node:events'
import type { ServerResponse } from 'node:http'
import { setTimeout } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, test, vi } from 'vitest'
import { createCachedClient, createMemoryStore } from 'zerive/http-cache'
import { always, deferred, filesIn, Release, startSite, tagged } from './site.js'

const times = <T>(count: number, task: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, i) => task(i)))

/** A site whose answers wait for `release`. */
async function startHeld() {
  const { promise, resolve: release } = deferred()
  const responses: ServerResponse[] = []
  const site = await startSite(async ({ method }, count, response) => {
    responses.push(response)
    if (count === 1) await promise
    return { headers: method === 'GET' ? { 'cache-control': 'max-age=60' } : undefined }
  })
  return { ...site, release, responses, asked: () => expect.poll(() => responses.length).toBe(1) }
}

/** A site whose bodies the test writes. */
async function startStreaming(headers = {}, options = {}) {
  const responses: ServerResponse[] = []
  const site = await startSite((_, __, response) => {
    responses.push(response)
    response.writeHead(200, { 'cache-control': 'max-age=60', ...headers }).write('first ')
  }, options)
  return { ...site, responses }
}

test('concurrent misses share one request and one transform, and so do revalidations', async () => {
  const { see, client, url, pass, requests } = await startSite(tagged('max-age=60', { 'set-cookie': 'a=b' }))
  const responses = await times(20, () => client.fetch(url))
  expect(await times(20, (i) => responses[i]!.text())).toEqual(Array(20).fill('body 1'))
  expect(responses.filter(({ headers }) => headers.has('set-cookie'))).toHaveLength(1)
  pass(60)
  expect(await times(20, () => see())).toEqual(Array(20).fill('revalidated: body 1'))
  const transform = vi.fn(async (response: Response) => new Release(await response.text(), 1))
  const views = await times(20, () => client.get(Release, url, transform))
  expect([new Set(views.map(({ name }) => name)), transform.mock.calls.length, requests.length]).toEqual([
    new Set(['body 3']),
    1,
    3,
  ])
})

test('they share it also when the store is slower than the network, and keeps nothing', async () => {
  let reads = 0
  const fetch = vi.fn(async () => new Response('text', { headers: { 'cache-control': 'max-age=60' } }))
  const client = createCachedClient({
    fetch,
    store: { ...createMemoryStore(), get: () => setTimeout(10 * reads++, undefined) },
  })
  expect(await times(4, async () => (await client.fetch('https://example.com/')).text())).toEqual(
    Array(4).fill('text'),
  )
  expect(fetch).toHaveBeenCalledOnce()
})

test.each([
  ['what may not be stored', always('no-store'), () => ({})],
  ['what must be revalidated', always('private, no-cache'), (i: number) => ({ 'x-session': `${i}` })],
  ['what has no lifetime', () => ({}), (i: number) => ({ 'x-session': `${i}` })],
  ['another variant', always('max-age=60', { vary: 'x-a' }), (i: number) => ({ 'x-a': `${i}` })],
  [
    'the answer to other credentials',
    always('public, max-age=60'),
    (i: number) => ({ authorization: `${i}` }),
  ],
])('nobody is given %s', async (_, handler, headersOf) => {
  const { see } = await startSite(handler)
  expect(new Set(await times(5, (i) => see({ headers: headersOf(i) }))).size).toBe(5)
})

test('a failure is that of one caller, and the others share the next request', async () => {
  const { see, requests } = await startSite((_, count, response) =>
    count === 1 ? void response.destroy() : { headers: { 'cache-control': 'max-age=60' } },
  )
  const outcomes = await Promise.allSettled([see(), see(), see()])
  expect([...outcomes.map(({ status }) => status).sort(), await see(), requests.length]).toEqual([
    'fulfilled',
    'fulfilled',
    'rejected',
    'hit: body 2',
    2,
  ])
})

test.each([0, 1])('when caller %i of two aborts, the other still gets the one answer', async (index) => {
  const { see, asked, release, requests } = await startHeld()
  const controller = new AbortController()
  const callers = [0, 1].map((i) => see({ signal: i === index ? controller.signal : undefined }))
  await asked()
  controller.abort('enough')
  await expect(callers[index]).rejects.toBe('enough')
  release()
  expect([await callers[1 - index], requests.length]).toEqual(['miss: body 1', 1])
})

test('when the last caller aborts, so does the request; and an aborted signal gets no hit', async () => {
  const { see, asked, responses } = await startHeld()
  const controller = new AbortController()
  const waiting = see({ signal: controller.signal })
  await asked()
  const closed = once(responses[0]!, 'close')
  controller.abort()
  await expect(waiting).rejects.toMatchObject({ name: 'AbortError' })
  await closed
  expect(await see()).toBe('miss: body 2')
  await expect(see({ signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' })
})

test.each([
  ['a POST', { method: 'POST' }, 'miss: body 3'],
  ['a reload', { cache: 'reload' }, 'hit: body 2'],
] as const)('an answer that was under way before %s is not stored', async (_, init, later) => {
  const { see, asked, release } = await startHeld()
  const early = see()
  await asked()
  expect(await see(init)).toBe('miss: body 2')
  release()
  expect([await early, await see()]).toEqual(['miss: body 1', later])
})

test('a slow body streams, to a late caller too, and is stored when it ends', async () => {
  const { client, url, responses, see } = await startStreaming()
  const reader = (await client.fetch(url)).body!.getReader()
  const { value } = await reader.read()
  expect(new TextDecoder().decode(value)).toBe('first ')
  value!.fill(0)
  const late = await client.fetch(url)
  await reader.cancel()
  responses[0]!.end('last')
  expect([await late.text(), await see(), responses.length]).toEqual(['first last', 'hit: first last', 1])
})

test.each(['max-age=60', 'no-store'])(
  'with %s, a body that is aborted, cancelled or cut ends its request',
  async (value) => {
    const { client, url, responses, dir } = await startStreaming({ 'cache-control': value })
    const controller = new AbortController()
    const text = (await client.fetch(url, { signal: controller.signal })).text()
    controller.abort()
    await expect(text).rejects.toMatchObject({ name: 'AbortError' })
    await (await client.fetch(url)).body!.cancel()
    await expect.poll(() => responses.map(({ destroyed }) => destroyed)).toEqual([true, true])

    const cut = await client.fetch(url)
    responses[2]!.destroy()
    await expect(cut.text()).rejects.toThrow(TypeError)
    expect(filesIn(dir)).toEqual([])
  },
)

test.each([
  ['longer than maxBodyBytes', {}, { maxBodyBytes: 1000 }],
  ['a stream of events', { 'content-type': 'text/event-stream' }, {}],
])('a body that is %s is passed on whole, and is not stored', async (_, headers, options) => {
  const { client, url, responses, dir } = await startStreaming(headers, options)
  const text = (await client.fetch(url)).text()
  responses[0]!.end('x'.repeat(1_000_000))
  expect([(await text).length, filesIn(dir)]).toEqual([1_000_006, []])
})

test('callers that want other variants share one request for each', async () => {
  const { see, requests } = await startSite(({ headers }) => ({
    headers: { 'cache-control': 'max-age=60', vary: 'x-a' },
    body: `${headers['x-a']}`,
  }))
  const wanted = [...'abbbccc']
  const seen = await times(7, (i) => see({ headers: { 'x-a': wanted[i]!, 'x-id': `${i}` } }))
  expect([seen.map((each) => each.at(-1)), requests.length]).toEqual([wanted, 3])
})

test('the failure of a request with other headers is not shared', async () => {
  const fetch = vi.fn(async (_: unknown, init?: RequestInit) => {
    await setTimeout(5)
    const status = new Headers(init?.headers).get('accept') === 'bad' ? 406 : 200
    return new Response('text', { status, headers: { 'cache-control': 'max-age=60' } })
  })
  const { get } = createCachedClient({ fetch, store: createMemoryStore() })
  const transform = ({ ok }: Response) => (ok ? new Release('', 1) : Promise.reject(new Error('refused')))
  const outcomes = await Promise.allSettled(
    ['bad', 'good', 'good'].map((accept) =>
      get(Release, 'https://example.com/', transform, { headers: { accept } }),
    ),
  )
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled', 'fulfilled'])
  expect(fetch).toHaveBeenCalledTimes(2)
})

test('a slow answer does not replace that to a later request', async () => {
  const { see, asked, release } = await startHeld()
  const early = see()
  await asked()
  expect(await see({ cache: 'no-cache' })).toBe('miss: body 2')
  release()
  expect([await early, await see()]).toEqual(['miss: body 1', 'hit: body 2'])
})

test('what a transform makes of an aborted body is not stored', async () => {
  const { client, url, dir } = await startStreaming()
  const controller = new AbortController()
  async function transform(response: Response) {
    const text = response.text().catch(() => 'nothing')
    controller.abort()
    return new Release(await text, 1)
  }
  await expect(client.get(Release, url, transform, { signal: controller.signal })).rejects.toThrow('aborted')
  await setTimeout(100)
  expect(filesIn(dir)).toEqual([])
})

test.each(['ignores the signal', 'ends the body on an abort'])(
  'with a fetch that %s, a cancelled body is given up',
  async (manner) => {
    const ended = deferred()
    const client = createCachedClient({
      store: createMemoryStore(),
      async fetch(_, init) {
        const body = new ReadableStream<Uint8Array>({
          start(controller) {
            controller.enqueue(new Uint8Array(1))
            if (manner === 'ignores the signal') return
            init!.signal!.addEventListener('abort', () => {
              controller.close()
              ended.resolve()
            })
          },
          cancel: () => ended.resolve(),
        })
        return new Response(body, { headers: { 'cache-control': 'max-age=60' } })
      },
    })
    await (await client.fetch('https://example.com/')).body!.cancel()
    await ended.promise
    await setTimeout(10)
    await expect(client.fetch('https://example.com/', { cache: 'only-if-cached' })).rejects.toThrow(TypeError)
  },
)

function collect() {
  setFlagsFromString('--expose-gc')
  runInNewContext('gc()')
}

test.each(['no-store', 'no-cache'])('with %s, neither a response nor a listener is kept', async (value) => {
  const { client, url } = await startSite(always(value))
  const { signal } = new AbortController()
  const bodies = await times(5, async (i) => {
    const response = await client.fetch(url + i, { signal })
    await response.text()
    return new WeakRef(response.body!)
  })
  const remains = () => {
    collect()
    return [bodies.filter((body) => body.deref()), getEventListeners(signal, 'abort')].flat().length
  }
  await expect.poll(remains, { timeout: 10_000 }).toBe(0)
})

test('an abort still reaches a body that is not stored after a collection', async () => {
  const { client, url } = await startStreaming({ 'cache-control': 'no-store' })
  const controller = new AbortController()
  const text = (await client.fetch(url, { signal: controller.signal })).text()
  for (let i = 0; i < 3; i++) await setTimeout(10).then(collect)
  controller.abort()
  await expect(text).rejects.toMatchObject({ name: 'AbortError' })
})
