import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { createCachedClient, createDiskStore, createMemoryStore, NotCachedError } from 'zerive/http-cache'
import { always, deferred, filesIn, Release, startSite, temporaryFolder, type Handler } from './site.js'

const files = vi.hoisted(() => ({
  open: 0,
  allowed: Infinity,
  beforeStat: undefined as Promise<void> | undefined,
}))

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>()
  return {
    ...real,
    stat: async (path: string) => (await files.beforeStat, real.stat(path)),
    async open(...args: Parameters<typeof real.open>) {
      if (files.open >= files.allowed)
        throw Object.assign(new Error('too many open files'), { code: 'EMFILE' })
      files.open++
      const file = await real.open(...args).catch((error) => (files.open--, Promise.reject(error)))
      const { close } = file
      return Object.assign(file, { close: () => close().finally(() => files.open--) })
    },
  }
})

const offline = { cache: 'only-if-cached' } as const

describe('reads', () => {
  async function watchedSite() {
    const memory = createMemoryStore()
    const store = { ...memory, get: vi.fn(memory.get) }
    const site = await startSite(always('max-age=60'), { store })
    await site.see()
    store.get.mockClear()
    const hold = () => {
      const gate = deferred()
      store.get.mockImplementationOnce((key) => memory.get(key).finally(() => gate.promise))
      return gate.resolve
    }
    return { ...site, store, hold }
  }
  const range = { headers: { range: 'bytes=0-3' } }

  test.each([range, { method: 'HEAD' }, {}])('30 calls at once with %j share one', async (init) => {
    const { see, store } = await watchedSite()
    const seen = await Promise.all(Array.from({ length: 30 }, () => see(init)))
    expect(store.get).toHaveBeenCalledOnce()
    expect(seen).toEqual(Array(30).fill(await see(init)))
  })

  test('ranges that come during one share the next', async () => {
    const { see, store, hold } = await watchedSite()
    const release = hold()
    const seen = []
    for (let i = 0; i < 10; i++) {
      seen.push(see(range))
      await new Promise(setImmediate)
    }
    release()
    expect(await Promise.all(seen)).toEqual(Array(10).fill('hit: body'))
    expect(store.get).toHaveBeenCalledTimes(2)
  })

  test.each([range, {}])('%j never gets what another client removed before it asked', async (init) => {
    const { see, store, hold, open } = await watchedSite()
    const release = hold()
    const early = see(init)
    await expect.poll(() => store.get).toHaveBeenCalled()
    await open().clear()
    const late = see(init)
    release()
    await early
    expect(await late).toBe('miss: body 2')
  })

  test('many at once, and many writes, stay within a limit on open files', async () => {
    const dir = temporaryFolder()
    const onError = vi.fn()
    const fetch = async (url: unknown) =>
      new Response(`${url}`, { headers: { 'cache-control': 'max-age=60' } })
    const urls = Array.from({ length: 150 }, (_, i) => `https://example.com/${i}`)
    files.allowed = 50
    try {
      for (const offline of [false, true]) {
        const client = createCachedClient({ dir, fetch, offline, onError })
        expect(await Promise.all(urls.map(async (url) => (await client.fetch(url)).text()))).toEqual(urls)
      }
    } finally {
      files.allowed = Infinity
    }
    expect(onError).not.toHaveBeenCalled()
  })

  test('offline, a store that fails is no miss', async () => {
    const cause = new Error('EIO')
    const store = { ...createMemoryStore(), get: () => Promise.reject(cause) }
    const client = createCachedClient({ store, offline: true, onError() {} })
    await expect(client.fetch('https://example.com/')).rejects.toMatchObject({ code: 'READ_FAILED', cause })
  })
})

test('a write does not wait for the count of a large folder, which is trimmed all the same', async () => {
  const dir = temporaryFolder()
  fs.mkdirSync(join(dir, 'aa'))
  for (let i = 0; i < 300; i++) {
    fs.writeFileSync(join(dir, `aa/aa${i}.entry`), '0123456789')
    fs.utimesSync(join(dir, `aa/aa${i}.entry`), i, i)
  }
  const store = createDiskStore(dir, { maxBytes: 2500 })
  const count = deferred()
  files.beforeStat = count.promise
  for (const key of ['bb', 'cc']) await store.set(key, new Uint8Array(10))
  expect(filesIn(dir)).toHaveLength(302)
  count.resolve()
  await expect.poll(() => filesIn(dir).length, { timeout: 10_000 }).toBeLessThanOrEqual(226)
  const lengths = ['aa0', 'aa299', 'bb', 'cc'].map(async (key) => (await store.get(key))?.length)
  expect(await Promise.all(lengths)).toEqual([undefined, 10, 10, 10])
})

describe('variants', () => {
  const handler: Handler = ({ headers }, count) => ({
    headers: {
      'cache-control': `${headers['x-control'] ?? 'max-age=60'}`,
      vary: `${headers['x-vary'] ?? 'x-a'}`,
    },
    body: `${headers['x-a']} ${count}`,
  })
  async function startVaried() {
    const site = await startSite(handler)
    const ask = (value: string, more = {}, init = {}) =>
      site.see({ ...init, headers: { 'x-a': value, ...more } })
    const stored = (...values: string[]) =>
      Promise.all(values.map((value) => ask(value, {}, offline).catch((error) => error.code)))
    await ask('en')
    await ask('de')
    return { ...site, ask, stored }
  }

  test.each(['x-a, x-b', ''])('one with the Vary %j leaves the others', async (vary) => {
    const { ask, stored, pass, client, url, dir } = await startVaried()
    pass(1)
    await ask('fr', { 'x-vary': vary })
    expect(await stored('en', 'de', 'fr')).toEqual(['hit: en 1', 'hit: de 2', 'hit: fr 3'])
    await client.invalidate(url)
    expect(filesIn(dir)).toEqual([])
  })

  test.each([
    ['en', ['NOT_CACHED', 'hit: de 2']],
    ['de', ['hit: en 1', 'NOT_CACHED']],
  ])('no-store for %s removes it alone, and it can come back', async (value, left) => {
    const { ask, stored } = await startVaried()
    await ask(value, { 'x-control': 'no-store' }, { cache: 'reload' })
    expect(await stored('en', 'de')).toEqual(left)
    await ask(value)
    expect(await stored('en', 'de')).toEqual(
      left.map((each) => each.replace('NOT_CACHED', `hit: ${value} 4`)),
    )
  })

  test('what was replaced under another Vary does not return', async () => {
    const { ask, stored } = await startVaried()
    await ask('en', { 'x-vary': 'x-a, x-b' }, { cache: 'reload' })
    expect(await stored('en', 'de')).toEqual(['hit: en 3', 'hit: de 2'])
    await ask('en', { 'x-control': 'no-store' }, { cache: 'reload' })
    expect(await stored('en', 'de')).toEqual(['NOT_CACHED', 'hit: de 2'])
  })
})

describe('a query that the response repeats', () => {
  const isOnDisk = (dir: string) => filesIn(dir).some((path) => fs.readFileSync(path).includes('SECRET'))

  test.each([
    ['token=SECRET', 'link', '</items?page=2&token=SECRET>; rel="next"'],
    ['SECRET', 'content-location', '/a?SECRET'],
    ['t=SECRET%2F+%C3%A9', 'refresh', '5; url=/in?next=%2F%3Ft%3DSECRET%252f%2520%25C3%25A9'],
    ['t=a&t=SECRET', 'x-request', 'SECRET'],
    ['v=SECRET', 'etag', '"SECRET"'],
  ])('?%s in %s is not on disk, and a hit has it', async (query, name, value) => {
    const { open, url, dir, pass } = await startSite(({ headers }) => ({
      status: headers['if-none-match'] ? 304 : 200,
      headers: { 'cache-control': 'max-age=60', etag: '"a"', [name]: value },
    }))
    for (const [seconds, status] of [
      [0, 'miss'],
      [1, 'hit'],
      [60, 'revalidated'],
      [1, 'hit'],
    ] as const) {
      pass(seconds)
      const response = await open().fetch(`${url}?${query}`)
      expect([response.cacheStatus, response.headers.get(name), await response.text()]).toEqual([
        status,
        value,
        'body 1',
      ])
      const loaded = await open().load(Release, `${url}?${query}`, () => new Release('a', 1))
      expect([loaded.cacheStatus, loaded.headers.get(name), loaded.value.name]).toEqual([status, value, 'a'])
      expect(isOnDisk(dir)).toBe(false)
    }
  })

  test.each([
    ['follow', 'hit: body 2'],
    ['manual', 'hit: See /docs/?token=SECRET'],
  ] as const)('a redirect works offline with %s', async (redirect, expected) => {
    const { see, dir } = await startSite(({ url }) => {
      const [headers, location] = [{ 'cache-control': 'max-age=60' }, url!.replace('?', '/?')]
      return url!.includes('/?')
        ? { headers }
        : { status: 301, headers: { ...headers, location }, body: `See ${location}` }
    })
    await see({ redirect }, 'docs?token=SECRET')
    expect([await see({ redirect, ...offline }, 'docs?token=SECRET'), isOnDisk(dir)]).toEqual([
      expected,
      false,
    ])
    await expect(see({ redirect, ...offline }, 'docs?token=other')).rejects.toThrow(NotCachedError)
  })

  test('under a key, it goes only to a call with the same parameter', async () => {
    const { client, url } = await startSite(always('max-age=60', { link: '<?token=SECRET>' }))
    const seen = []
    for (const query of ['token=SECRET&n=1', 'n=2&token=SECRET', 'token=other']) {
      const response = await client.fetch(`${url}?${query}`, { key: 'k' })
      seen.push(`${await response.text()} ${response.headers.get('link')}`)
    }
    expect(seen).toEqual(['body 1 <?token=SECRET>', 'body 1 <?token=SECRET>', 'body 1 null'])
  })
})

test('a strong ETag confirms the weak one that was sent, as from nginx with gzip', async () => {
  const { see, requests } = await startSite(({ headers }) => ({
    status: headers['if-none-match'] ? 304 : 200,
    headers: { 'cache-control': 'no-cache', etag: headers['if-none-match'] ? '"a"' : 'W/"a"' },
  }))
  expect([await see(), await see(), await see()]).toEqual([
    'miss: body 1',
    'revalidated: body 1',
    'revalidated: body 1',
  ])
  expect(requests.map(({ headers }) => headers['if-none-match'])).toEqual([undefined, 'W/"a"', 'W/"a"'])
})
