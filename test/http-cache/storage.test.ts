import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { SetupError } from 'zerive'
import {
  createCachedClient,
  createDiskStore,
  createMemoryStore,
  type CacheError,
  type StoreOptions,
} from 'zerive/http-cache'
import { always, filesIn, Release, START, startSite, tagged, temporaryFolder } from './site.js'

describe('format 1', () => {
  const url = 'https://example.com/release'
  const headers = { authorization: 'Bearer a', accept: 'text/plain' }
  const stored = new URL('fixtures/format-1.json', import.meta.url)

  test('its entries are found and open whole', async () => {
    const dir = temporaryFolder()
    for (const [name, text] of Object.entries<string>(JSON.parse(fs.readFileSync(stored, 'utf8')))) {
      fs.mkdirSync(dirname(join(dir, name)), { recursive: true })
      fs.writeFileSync(join(dir, name), text, 'base64')
    }
    const client = createCachedClient({ dir, now: () => START + 9000, fetch: () => expect.unreachable() })
    const response = await client.fetch(url, { headers })
    expect([await response.text(), response.headers.get('etag'), response.headers.get('age')]).toEqual([
      'stable',
      '"a"',
      '9',
    ])
    const { name, build } = await client.get(Release, url, () => expect.unreachable(), { headers })
    expect([name, build]).toEqual(['stable', 7])
  })
})

test('an entry that is cut anywhere, or has any byte changed, is a miss', async () => {
  let bytes: Uint8Array | undefined
  const store = {
    ...createMemoryStore(),
    get: async () => bytes,
    set: async (_: string, given: Uint8Array) => void (bytes = given),
  }
  const client = createCachedClient({
    store,
    fetch: async () => new Response('text', { headers: { 'cache-control': 'max-age=60' } }),
  })
  const statusWith = async (entry?: Uint8Array) => (
    (bytes = entry),
    (await client.fetch('https://example.com/')).cacheStatus
  )
  await statusWith()
  const whole = bytes!
  expect(await statusWith(whole)).toBe('hit')
  for (let at = 0; at < whole.length; at++) {
    const damaged = [whole.subarray(0, at), whole.subarray(at + 1), whole.with(at, whole[at]! ^ 1)]
    for (const entry of damaged) expect(await statusWith(entry), `at ${at}`).toBe('miss')
  }
})

test("a damaged file, or another URL's, heals itself with no validator sent", async () => {
  const { see, dir, requests } = await startSite(tagged('max-age=60'))
  await see()
  const [path] = filesIn(dir) as [string]
  await see({}, 'other')
  const other = fs.readFileSync(filesIn(dir).find((each) => each !== path)!)
  for (const content of ['', 'garbage of more than sixteen bytes', other]) {
    fs.writeFileSync(path, content)
    const count = requests.length + 1
    expect([await see(), await see(), filesIn(dir).length]).toEqual([
      `miss: body ${count}`,
      `hit: body ${count}`,
      2,
    ])
  }
})

test('no secret of a request, and no cookie, reaches the disk; and only the owner reads the rest', async () => {
  const { client, url, dir, pass } = await startSite(
    tagged('public, max-age=60', { vary: 'authorization, cookie, x-other', 'set-cookie': 'id=SECRET' }),
  )
  const headers = { authorization: 'SECRET', cookie: 'id=SECRET', 'x-other': 'SECRET' }
  const cookies = []
  for (const seconds of [0, 1, 60]) {
    pass(seconds)
    cookies.push((await client.fetch(`${url}?token=SECRET`, { headers })).headers.get('set-cookie'))
    await client.get(Release, url, () => new Release('', 0), { headers, key: 'SECRET' })
    for (const path of filesIn(dir)) expect(path + fs.readFileSync(path, 'latin1')).not.toContain('SECRET')
  }
  expect(cookies).toEqual(['id=SECRET', null, 'id=SECRET'])
  expect(filesIn(dir).map((path) => fs.statSync(path).mode & 0o777)).toEqual([0o600, 0o600])
})

test('each set of credentials has its own entry, and a shared cache sees no private one', async () => {
  const { see, open, url } = await startSite(always('private, max-age=60'), { credentialHeaders: ['X-Mine'] })
  const all = [{}, { authorization: 'a' }, { authorization: 'b' }, { cookie: 'a' }, { 'x-mine': 'a' }]
  for (const status of ['miss', 'hit']) {
    for (const [i, headers] of all.entries()) expect(await see({ headers })).toBe(`${status}: body ${i + 1}`)
  }
  expect((await open({ shared: true }).fetch(url)).cacheStatus).toBe('miss')
})

test('a folder that cannot be written costs no response, and is reported', async () => {
  const dir = join(temporaryFolder(), 'a file')
  fs.writeFileSync(dir, '')
  const errors: CacheError[] = []
  const { see, client, url } = await startSite(always('max-age=60'), {
    dir,
    onError: (error) => errors.push(error),
  })
  expect([await see(), (await client.get(Release, url, () => new Release('made', 1))).name]).toEqual([
    'miss: body 1',
    'made',
  ])
  expect(errors).toMatchObject(
    Array(2).fill({ name: 'CacheError', code: 'WRITE_FAILED', cause: { code: 'ENOTDIR' } }),
  )
})

test('on a full disk the entry that was to be replaced goes, and a hook that throws does no harm', async () => {
  const store = createMemoryStore()
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  const onError = vi.fn(() => expect.unreachable())
  const { see } = await startSite(always('max-age=60'), { store, onError })
  await see()
  store.set = () => Promise.reject(new Error('ENOSPC'))
  expect([await see({ cache: 'reload' }), await see()]).toEqual(['miss: body 2', 'miss: body 3'])
  store.get = () => Promise.reject(new Error('EIO'))
  expect(await see()).toBe('miss: body 4')
  expect([onError.mock.calls.length, warn.mock.calls.length]).toEqual([4, 1])
  warn.mockRestore()
})

describe.each([
  ['on disk', (options?: StoreOptions) => createDiskStore(temporaryFolder(), options)],
  ['in memory', createMemoryStore],
])('a store %s', (_, create) => {
  const present = async (store: ReturnType<typeof create>, keys: string[]) =>
    (await Promise.all(keys.map(async (key) => ((await store.get(key)) ? key : '')))).filter(Boolean)

  test('evicts what was used least recently, and never keeps what is too large', async () => {
    const store = create({ maxBytes: 1000 })
    for (const key of ['aa', 'bb', 'cc']) await store.set(key, new Uint8Array(300))
    await store.get('aa')
    await store.set('dd', new Uint8Array(300))
    expect(await present(store, ['aa', 'bb', 'cc', 'dd'])).toEqual(['aa', 'cc', 'dd'])
    await store.set('aa', new Uint8Array(1001))
    expect(await present(store, ['aa', 'cc', 'dd'])).toEqual(['cc', 'dd'])
    await store.set('ee', new Uint8Array(1000))
    expect(await present(store, ['cc', 'dd', 'ee'])).toEqual(['ee'])
  })

  test('serves invalidate and clear', async () => {
    const { see, client, url } = await startSite(always('max-age=60'), { store: create() })
    const both = async () => [await see(), await see({}, 'b')]
    await both()
    await client.invalidate(new URL(url))
    expect(await both()).toEqual(['miss: body 3', 'hit: body 2'])
    await client.clear()
    expect(await both()).toEqual(['miss: body 4', 'miss: body 5'])
  })
})

test('writers that share a folder keep to its limit together', async () => {
  const dir = temporaryFolder()
  const stores = [0, 1].map(() => createDiskStore(dir, { maxBytes: 10_000 }))
  await Promise.all(
    stores.map(async (store, i) => {
      for (let n = 10; n < 99; n++) await store.set(`${n}-${i}`, new Uint8Array(500))
    }),
  )
  expect(filesIn(dir).length * 500).toBeLessThanOrEqual(12_000)
  expect(filesIn(dir).length * 500).toBeGreaterThanOrEqual(8000)
})

test('clear removes entries and abandoned writes, and nothing else', async () => {
  const { see, client, dir } = await startSite(always('max-age=60'), { maxBytes: 1e6 })
  await see()
  const [entry] = filesIn(dir) as [string]
  const [abandoned, ...kept] = [
    `${entry}.${'0'.repeat(16)}.zerive-tmp`,
    `${entry}.${'1'.repeat(16)}.zerive-tmp`,
    `${entry}.txt`,
    join(dir, 'notes'),
  ]
  for (const path of [abandoned!, ...kept]) fs.writeFileSync(path, '')
  fs.utimesSync(abandoned!, 0, 0)
  await client.clear()
  expect(filesIn(dir).sort()).toEqual(kept.sort())
})

test.each([{}, { dir: '' }, { dir: 'a', store: createMemoryStore() }, { dir: 'a', maxBytes: NaN }])(
  'the options %# are refused',
  (options) => {
    expect(() => createCachedClient(options)).toThrow(SetupError)
  },
)
