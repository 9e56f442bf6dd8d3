import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { NotCachedError, type CachedInit } from 'zerive/http-cache'
import { always, filesIn, startSite, tagged, type Handler } from './site.js'

test('a miss, a hit, a revalidation, and a hit in another client', async () => {
  const { see, pass, open, url, requests } = await startSite(tagged('max-age=60', { 'x-a': 'é' }))
  expect([await see(), await see()]).toEqual(['miss: body 1', 'hit: body 1'])
  pass(60)
  expect(await see()).toBe('revalidated: body 1')
  pass(5)
  const response = await open().fetch(new Request(`${url}#top`))
  for (const each of [response.clone(), response]) {
    expect([each.cacheStatus, each.url, each.statusText, each.redirected, await each.text()]).toEqual([
      'hit',
      url,
      'OK',
      false,
      'body 1',
    ])
  }
  expect(Object.fromEntries(response.headers)).toMatchObject({ age: '5', 'content-length': '6', 'x-a': 'é' })
  expect(requests).toHaveLength(2)
})

test('a response is stored although its body is never read, or is empty', async () => {
  const { client, url } = await startSite(({ url }) => ({
    status: Number(url!.slice(1)),
    headers: { 'cache-control': 'max-age=60' },
  }))
  for (const status of [200, 204, 404]) {
    await client.fetch(url + status)
    expect(await client.fetch(url + status, { cache: 'only-if-cached' })).toMatchObject({
      status,
      cacheStatus: 'hit',
    })
  }
})

test.each<[CachedInit, string, string, string]>([
  [{ cache: 'default' }, 'hit: body 1', 'revalidated: body 1', 'hit: body 1'],
  [{ cache: 'no-store' }, 'miss: body 2', 'miss: body 3', 'revalidated: body 1'],
  [{ cache: 'reload' }, 'miss: body 2', 'miss: body 3', 'hit: body 3'],
  [{ cache: 'no-cache' }, 'revalidated: body 1', 'revalidated: body 1', 'hit: body 1'],
  [{ cache: 'force-cache' }, 'hit: body 1', 'hit: body 1', 'revalidated: body 1'],
  [{ cache: 'only-if-cached' }, 'hit: body 1', 'hit: body 1', 'revalidated: body 1'],
  [{ headers: { 'cache-control': 'only-if-cached' } }, 'hit: body 1', 'miss: ', 'revalidated: body 1'],
  [{ headers: { 'cache-control': 'no-store' } }, 'miss: body 2', 'miss: body 3', 'revalidated: body 1'],
  [{ headers: { 'if-none-match': '"a"' } }, 'miss: ', 'miss: ', 'revalidated: body 1'],
])('%j gives "%s" while fresh and "%s" once stale, and leaves "%s"', async (init, ...expected) => {
  const { see, pass } = await startSite(tagged('max-age=60'))
  await see()
  const whileFresh = await see(init)
  pass(100)
  expect([whileFresh, await see(init), await see()]).toEqual(expected)
})

test("a Request's own mode counts, and an unknown one is refused", async () => {
  const { client, see, url, requests } = await startSite(tagged('max-age=60'))
  await see()
  expect((await client.fetch(new Request(url, { cache: 'reload' }))).cacheStatus).toBe('miss')
  expect(requests[1]!.headers).toMatchObject({ 'cache-control': 'no-cache', pragma: 'no-cache' })
  await expect(see({ cache: 'always' as never })).rejects.toThrow(TypeError)
})

test('offline, anything stored is served and nothing is sent', async () => {
  const { see, open, pass, url, requests, client } = await startSite(always('max-age=1, must-revalidate'))
  await see()
  pass(9999)
  const { fetch } = open({ offline: true })
  expect(await (await fetch(url, { cache: 'reload' })).text()).toBe('body 1')
  await expect(fetch(`${url}other?token=1`)).rejects.toThrow(new NotCachedError(`${url}other`))
  await expect(fetch(url, { method: 'POST' })).rejects.toThrow(TypeError)
  expect((await client.fetch(`${url}other`, { headers: { 'cache-control': 'only-if-cached' } })).status).toBe(
    504,
  )
  expect(await (await fetch('data:,text')).text()).toBe('text')
  expect(requests).toHaveLength(1)
})

test('a 304 for another body is followed by a plain request', async () => {
  const { see, requests } = await startSite(({ headers }, count) => ({
    status: headers['if-none-match'] ? 304 : 200,
    headers: { 'cache-control': 'no-cache', etag: `"${count}"` },
  }))
  expect([await see(), await see()]).toEqual(['miss: body 1', 'miss: body 3'])
  expect(requests.map(({ headers }) => headers['if-none-match'])).toEqual([undefined, '"1"', undefined])
})

test('a server that answers 304 to everything still leaves a body', async () => {
  const { see } = await startSite((_, count) => ({
    status: count > 1 ? 304 : 200,
    headers: { etag: `"${count}"` },
  }))
  expect([await see(), await see()]).toEqual(['miss: body 1', 'stale: body 1'])
})

test.each([200, 304, 404])(
  'a %i with no-store removes what it replaces, and a 500 does not',
  async (last) => {
    const { see, dir } = await startSite((_, count) => ({
      status: [200, 500, last][count - 1],
      headers: { etag: '"a"', 'cache-control': count === 1 ? 'no-cache' : 'no-store' },
    }))
    await see()
    expect([await see(), filesIn(dir).length]).toEqual(['miss: body 2', 1])
    expect([await see(), filesIn(dir).length]).toEqual([
      last === 304 ? 'revalidated: body 1' : 'miss: body 3',
      0,
    ])
  },
)

test('stale-if-error covers server errors and lost connections, for as long as it says', async () => {
  const { see, pass } = await startSite(({ headers }, count, response) => {
    if (count === 1) return { headers: { 'cache-control': 'max-age=10, stale-if-error=10' } }
    return headers['x-status']
      ? { status: Number(headers['x-status']), body: 'failed' }
      : void response.destroy()
  })
  await see()
  pass(20)
  const withStatus = (status: string) => see({ headers: { 'x-status': status } })
  expect([await see(), await withStatus('503'), await withStatus('429')]).toEqual([
    'stale: body 1',
    'stale: body 1',
    'miss: failed',
  ])
  pass(1)
  expect(await withStatus('503')).toBe('miss: failed')
  await expect(see()).rejects.toThrow('fetch failed')
})

test('stale-while-revalidate answers at once, and refreshes once', async () => {
  const { see, pass, requests } = await startSite(always('max-age=10, stale-while-revalidate=10'))
  await see()
  pass(15)
  expect(await Promise.all([see(), see()])).toEqual(['stale: body 1', 'stale: body 1'])
  await expect.poll(() => see({ cache: 'only-if-cached' })).toBe('hit: body 2')
  expect(requests).toHaveLength(2)
})

test('headers describe the body as it is after decompression', async () => {
  const text = 'text '.repeat(100)
  const body = gzipSync(text)
  const headers = {
    'cache-control': 'max-age=60',
    'content-encoding': 'gzip',
    'content-length': `${body.length}`,
    digest: 'x',
  }
  const { client, url } = await startSite(() => ({ headers, body }))
  for (const length of [null, '500']) {
    const response = await client.fetch(url)
    expect(
      ['content-encoding', 'digest', 'content-length'].map((name) => response.headers.get(name)),
    ).toEqual([null, null, length])
    expect(await response.text()).toBe(text)
  }
})

test('variants are kept side by side, and the most recent that matches is used', async () => {
  const { see, dir } = await startSite(({ headers }) => ({
    headers: { 'cache-control': 'max-age=60', vary: `${headers['x-vary'] ?? 'x-a'}` },
  }))
  const variant = (value: string, more = {}) => see({ headers: { 'x-a': value, ...more } })
  for (const status of ['miss', 'hit']) {
    expect([await variant('a'), await variant('b'), await variant('c')]).toEqual(
      [1, 2, 3].map((n) => `${status}: body ${n}`),
    )
  }
  await variant('d', { 'x-vary': 'x-b' })
  expect([await variant('a'), filesIn(dir).length]).toEqual(['hit: body 4', 5])
})

test('HEAD and ranges are answered from a fresh response, and are never stored in its place', async () => {
  const { see, client, url, pass, dir } = await startSite(({ headers }, count) => ({
    status: headers.range ? 206 : 200,
    headers: { 'cache-control': 'max-age=60', etag: count < 5 ? '"a"' : '"b"' },
  }))
  const [head, range] = [{ method: 'HEAD' }, { headers: { range: 'bytes=-3' } }]
  expect([await see(head), await see(range), await see()]).toEqual(['miss: ', 'miss: body 2', 'miss: body 3'])
  expect([await see(head), await see(range)]).toEqual(['hit: ', 'hit: y 3'])
  expect((await client.fetch(url, range)).headers.get('content-range')).toBe('bytes 3-5/6')
  expect((await client.fetch(url, { headers: { range: 'bytes=6-' } })).status).toBe(416)
  pass(60)
  expect([await see(head), filesIn(dir).length, await see(head), filesIn(dir).length]).toEqual([
    'miss: ',
    1,
    'miss: ',
    0,
  ])
})

test('a condition is not sent with no-cache, for which Express would give the whole body', async () => {
  const { see, requests } = await startSite(tagged('max-age=0'))
  await see()
  await see()
  await see({ cache: 'no-cache', headers: { 'if-none-match': '"a"' } })
  expect(requests.slice(1).map(({ headers }) => [headers['cache-control'], headers.pragma])).toEqual(
    Array(2).fill(['max-age=0', undefined]),
  )
})

test('a Request serves as init', async () => {
  const { see, url } = await startSite(async (request) => ({
    headers: { 'cache-control': 'max-age=60' },
    body: `${request.method} ${request.headers.authorization} ${await request.toArray()}`,
  }))
  const headers = { authorization: 'a' }
  expect([
    await see(new Request(url, { method: 'POST', headers, body: 'b' })),
    await see(new Request(url, { headers })),
    await see(new Request(url, { headers })),
    await see(new Request(url, { headers, cache: 'reload' })),
  ]).toEqual(['miss: POST a b', 'miss: GET a ', 'hit: GET a ', 'miss: GET a '])
})

test('a reason phrase may be in any language, and a body may be read into a buffer', async () => {
  const { client, url } = await startSite((_, __, { socket }) => {
    socket!.end('HTTP/1.1 200 Хорошо\r\ncache-control: max-age=60\r\ncontent-length: 3\r\n\r\nabc')
  })
  for (const cacheStatus of ['miss', 'hit']) {
    const response = await client.fetch(url)
    expect(response.clone()).toMatchObject({ cacheStatus, statusText: 'Хорошо' })
    const reader = response.body!.getReader({ mode: 'byob' })
    const lengths = []
    for (let i = 0; i < 3; i++) lengths.push((await reader.read(new Uint8Array(2))).value?.length)
    expect(lengths).toEqual([2, 1, 0])
  }
})

test('a credential that the server sends back goes to the caller, and not to the disk', async () => {
  const headers = { 'x-auth-token': 'secret', 'x-mine': 'secret' }
  const { client, url, dir } = await startSite(tagged('no-cache', headers), { credentialHeaders: ['X-Mine'] })
  for (const cacheStatus of ['miss', 'revalidated']) {
    const response = await client.fetch(url, { headers })
    expect({ ...Object.fromEntries(response.headers), cacheStatus: response.cacheStatus }).toMatchObject({
      ...headers,
      cacheStatus,
    })
    await response.text()
    expect(filesIn(dir).map((path) => readFileSync(path).includes('secret'))).toEqual([false])
  }
})

describe('unsafe methods', () => {
  const handler: Handler = async (request) => {
    if (request.method === 'GET') return { headers: { 'cache-control': 'max-age=60' } }
    const [status, location = '/'] = String(await request.toArray()).split(' ')
    return { status: Number(status), headers: { location, 'content-location': 'b' } }
  }

  test.each([
    ['POST', '201 /c', ['miss', 'miss', 'miss', 'miss']],
    ['DELETE', '200 /', ['miss', 'miss', 'miss', 'hit']],
    ['PURGE', '200 http://[', ['miss', 'miss', 'miss', 'hit']],
    ['PUT', '303 /c', ['miss', 'miss', 'hit', 'miss']],
    ['POST', '500 /c', ['hit', 'hit', 'hit', 'hit']],
    ['OPTIONS', '200 /c', ['hit', 'hit', 'hit', 'hit']],
  ])('%s answered with %s leaves %j', async (method, body, expected) => {
    const { see } = await startSite(handler)
    const visit = () =>
      Promise.all([see({}, 'a'), see({ headers: { cookie: 'x' } }, 'a'), see({}, 'b'), see({}, 'c')])
    await visit()
    await see({ method, body }, 'a')
    expect((await visit()).map((seen) => seen.split(':')[0])).toEqual(expected)
  })

  test("they leave another origin's entries alone", async () => {
    const [ours, theirs] = [await startSite(handler), await startSite(handler)]
    await ours.client.fetch(theirs.url)
    await ours.see({ method: 'POST', body: `201 ${theirs.url}` })
    expect((await ours.client.fetch(theirs.url)).cacheStatus).toBe('hit')
  })
})

describe('redirects', () => {
  const handler: Handler = ({ url }) => {
    const [, status, location] = /^\/(\d+)\?(.*)/.exec(url!) ?? []
    return status
      ? {
          status: Number(status),
          headers: {
            location: location === 'self' ? url! : location!,
            ...(status === '301' && { 'cache-control': 'max-age=60' }),
          },
        }
      : { headers: { 'cache-control': 'max-age=60' } }
  }

  test('each hop is cached by its own headers', async () => {
    const { client, see, url, requests } = await startSite(handler)
    expect(await see({}, '302?/301?/end')).toBe('miss: body 3')
    const response = await client.fetch(`${url}302?/301?/end`)
    expect([response.cacheStatus, response.redirected, response.url]).toEqual(['hit', true, `${url}end`])
    expect(requests.map(({ url }) => url).slice(3)).toEqual(['/302?/301?/end'])
  })

  test('manual and error are heeded, also for a stored one, and a loop ends', async () => {
    const { client, see, url } = await startSite(handler)
    await see({}, '301?/end')
    const manual = await client.fetch(`${url}301?/end`, { redirect: 'manual' })
    expect([manual.status, manual.headers.get('location'), await manual.text()]).toEqual([
      301,
      '/end',
      'body 3',
    ])
    for (const [init, path] of [
      [{ redirect: 'error' }, '301?/end'],
      [{}, '307?self'],
      [{}, '302?data:,text'],
    ] as const) {
      await expect(see(init, path)).rejects.toThrow(TypeError)
    }
  })

  test('credentials stay with their origin', async () => {
    const other = await startSite(handler)
    const { see, requests } = await startSite(handler, { credentialHeaders: ['X-Mine'] })
    const headers = { authorization: 'a', cookie: 'b', 'x-mine': 'c', 'x-plain': 'd' }
    await see({ headers }, `302?/302?${other.url}`)
    expect(requests[1]!.headers).toMatchObject(headers)
    expect(Object.keys(other.requests[0]!.headers).filter((name) => name in headers)).toEqual(['x-plain'])
  })

  test('a chosen key stands for the whole chain, and for any URL', async () => {
    const { see, client } = await startSite(handler)
    expect(await see({ key: 'k' }, '302?/end')).toBe('miss: body 2')
    expect([await see({ key: 'k' }, 'elsewhere'), await see({ key: 'other' }, 'end')]).toEqual([
      'hit: body 2',
      'miss: body 3',
    ])
    await client.invalidate({ key: 'k' })
    expect(await see({ key: 'k' })).toBe('miss: body 4')
  })
})
