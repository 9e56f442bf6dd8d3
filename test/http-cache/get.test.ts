import { readFileSync } from 'node:fs'
import { expect, expectTypeOf, test, vi } from 'vitest'
import { access, derive, fingerprint, SerializeError, toBytes, type Archived, type u32 } from 'zerive'
import { CachePolicy, NotCachedError } from 'zerive/http-cache'
import { always, filesIn, Release, startSite, tagged } from './site.js'

const toRelease = async (response: Response) => new Release(await response.text(), response.status)

test('the transform runs once, and not after a hit or a 304', async () => {
  const { client, url, pass } = await startSite(tagged('max-age=60'))
  const transform = vi.fn(toRelease)
  const seen = []
  for (const seconds of [0, 1, 60, 1]) {
    pass(seconds)
    const { value, cacheStatus, status, headers } = await client.load(Release, url, transform)
    seen.push(`${cacheStatus} ${status} ${headers.get('etag')} ${value.name}`)
  }
  expect(seen).toEqual(['miss', 'hit', 'revalidated', 'hit'].map((status) => `${status} 200 "a" body 1`))
  expect(transform).toHaveBeenCalledOnce()
  const view = await client.get(Release, url, transform)
  expectTypeOf(view).toEqualTypeOf<Archived<Release>>()
  expect(view.constructor.name).toBe('ArchivedRelease')
})

test("the file is the payload, the policy, and the policy's length", async () => {
  const { client, url, dir } = await startSite(always('max-age=60'))
  await client.get(Release, url, toRelease)
  const [file, ...others] = filesIn(dir).map((path) => readFileSync(path))
  const split = file!.length - 8 - Number(file!.readBigUInt64LE(file!.length - 8))
  expect([new Uint8Array(file!.subarray(0, split)), others]).toEqual([
    toBytes(Release, new Release('body 1', 200)),
    [],
  ])
  const policy = access(CachePolicy, file!.subarray(split, -8))
  expect([policy.format, policy.fingerprint, policy.directives.maxAge]).toEqual([1, fingerprint(Release), 60])
  expect(file!.readUInt32LE(file!.length - 16)).toBe(policy.checksum)
})

test('if the transform throws, or gives a wrong value, nothing is stored and the old entry stays', async () => {
  const { client, url, dir } = await startSite(always('max-age=60'))
  const refusal = new Error('not today')
  await expect(client.get(Release, url, () => Promise.reject(refusal))).rejects.toBe(refusal)
  await expect(client.get(Release, url, () => new Release('', -1))).rejects.toThrow(SerializeError)
  expect(filesIn(dir)).toEqual([])
  await client.get(Release, url, toRelease)
  await expect(client.get(Release, url, () => Promise.reject(refusal), { cache: 'reload' })).rejects.toBe(
    refusal,
  )
  expect((await client.get(Release, url, toRelease)).name).toBe('body 3')
})

test('what may not be stored is still a view, and so is a value that is no object', async () => {
  const { client, url, dir } = await startSite(always('no-store'))
  expect((await client.get(Release, url, toRelease)).name).toBe('body 1')
  expect((await client.get(Release, url, toRelease, { method: 'POST', body: 'query' })).name).toBe('body 2')
  expect(await client.get(derive<u32 | null>(), url, () => null)).toBeNull()
  expect(filesIn(dir)).toEqual([])
})

test('types and bodies of one URL lie side by side, and a type that has changed replaces its entry', async () => {
  const { client, url, dir, see } = await startSite(tagged('max-age=60'))
  const Changed = (() => {
    interface Release {
      build: u32
      name: string
    }
    return derive<Release>()
  })()
  const statuses = async () => [
    (await client.load(Release, url, toRelease)).cacheStatus,
    (await client.load(derive<string>(), url, (response) => response.text())).cacheStatus,
    await see(),
  ]
  expect([await statuses(), await statuses()]).toEqual([
    ['miss', 'miss', 'miss: body 3'],
    ['hit', 'hit', 'hit: body 3'],
  ])
  for (const status of ['miss', 'hit']) {
    const { cacheStatus, value } = await client.load(Changed, url, toRelease)
    expect([cacheStatus, value.name, filesIn(dir).length]).toEqual([status, 'body 4', 3])
  }
})

test('the transform sees the end of a redirect, which then works offline', async () => {
  const { client, open, url } = await startSite((request) =>
    request.url === '/' ? { status: 308, headers: { location: 'end' } } : {},
  )
  const where = (response: Response) => new Release(response.url, Number(response.redirected))
  await client.get(Release, url, where)
  const { get } = open({ offline: true })
  const { name, build } = await get(Release, url, toRelease)
  expect([name, build]).toEqual([`${url}end`, 1])
  await expect(get(Release, `${url}other`, toRelease)).rejects.toThrow(NotCachedError)
})

test('a server error does not reach the transform if the stored value may stand in', async () => {
  const { client, url } = await startSite((_, count) =>
    count > 1 ? { status: 502 } : { headers: { 'cache-control': 'stale-if-error=60' } },
  )
  await client.get(Release, url, toRelease)
  const { cacheStatus, value } = await client.load(Release, url, toRelease)
  expect([cacheStatus, value.build]).toEqual(['stale', 200])
})

test('a range or a HEAD is not answered with the value of the whole body', async () => {
  const { client, url } = await startSite(({ headers }) => ({
    status: headers.range ? 206 : 200,
    headers: { 'cache-control': 'max-age=60' },
  }))
  const names = []
  for (const init of [{}, { headers: { range: 'bytes=0-5' } }, { method: 'HEAD' }, {}])
    names.push((await client.get(Release, url, toRelease, init)).name)
  expect(names).toEqual(['body 1', 'body 2', '', 'body 1'])
})
