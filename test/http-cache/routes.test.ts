// Where a request goes, and which secrets go with it.
import { createHash } from 'node:crypto'
import { Session } from 'node:inspector'
import { expect, onTestFinished, test, vi } from 'vitest'
import type { CachedInit } from 'zerive/http-cache'
import { always, startSite } from './site.js'

const SECRETS = { authorization: 'a', 'x-api-key': 'b', 'x-mine': 'c' }
const integrityOf = (text: string) => `sha256-${createHash('sha256').update(text).digest('base64')}`

async function startPair(status: number) {
  const other = await startSite(async (request) => ({
    body: `${request.method} ${request.headers['content-type'] ?? '-'} ${await request.toArray()}`,
  }))
  const site = await startSite(
    ({ url }) => ({ status, headers: { location: url === '/' ? '/b' : other.url } }),
    {
      credentialHeaders: ['X-Mine'],
    },
  )
  return { ...site, other }
}

test.each<[number, CachedInit, string]>([
  [302, { key: 'k' }, 'GET - '],
  [302, { key: 'k', cache: 'no-store' }, 'GET - '],
  [302, { integrity: integrityOf('GET - ') }, 'GET - '],
  [302, { method: 'POST', body: 'text' }, 'GET - '],
  [303, { method: 'PUT', body: 'text' }, 'GET - '],
  [301, { method: 'PUT', body: new Uint8Array([97]) }, 'PUT - a'],
  [307, { method: 'POST', body: 'text' }, 'POST text/plain;charset=UTF-8 text'],
])('a %i takes no credential of %j to another origin', async (status, init, body) => {
  const { client, url, requests, other } = await startPair(status)
  const response = await client.fetch(url, { ...init, headers: { ...SECRETS, 'x-plain': 'd' } })
  expect([await response.text(), response.url, response.redirected]).toEqual([body, other.url, true])
  expect(requests[1]!.headers).toMatchObject(SECRETS)
  expect(Object.keys(other.requests[0]!.headers).filter((name) => /^(x-|auth)/.test(name))).toEqual([
    'x-plain',
  ])
})

test('integrity and redirect: error still hold for a request with a credential', async () => {
  const { see } = await startPair(302)
  for (const init of [{ integrity: integrityOf('other') }, { key: 'k', redirect: 'error' }] as const)
    await expect(see({ ...init, headers: SECRETS })).rejects.toThrow('fetch failed')
})

test.each(['GET', 'HEAD', 'POST'])("a %s goes through its Request's dispatcher", async (method) => {
  const { client, url, requests } = await startSite(always('max-age=60'))
  const refusal = new Error('the dispatcher')
  const dispatcher = {
    dispatch() {
      throw refusal
    },
  }
  const request = new Request(url, { method, dispatcher } as RequestInit)
  await expect(client.fetch(request)).rejects.toMatchObject({ cause: refusal })
  expect(requests).toEqual([])
})

/** Answers by itself: `/` leads to `/b`, and that to `/c`. */
function mockDispatcher() {
  const paths: string[] = []
  const dispatch = ({ path }: { path: string }, handler: Record<string, (...args: unknown[]) => void>) => {
    paths.push(path)
    const location = { '/': '/b', '/b': '/c' }[path]
    const headers = location ? ['location', location, 'cache-control', 'max-age=60'] : []
    const raw = [...headers, 'content-length', '0'].map((text) => Buffer.from(text))
    handler.onConnect!(() => {})
    handler.onHeaders!(location ? 307 : 200, raw, () => {}, '')
    handler.onComplete!([])
    return true
  }
  return { paths, init: { dispatcher: { dispatch } } as unknown as RequestInit }
}

test.each<CachedInit>([
  {},
  { method: 'HEAD' },
  { key: 'k' },
  { cache: 'no-store' },
  { method: 'POST', body: 'text' },
  { method: 'POST', body: 'text', headers: SECRETS },
  { integrity: integrityOf(''), headers: SECRETS },
])("every redirect of %j goes through its Request's dispatcher", async (init) => {
  const { client, url, requests } = await startSite(always('max-age=60'))
  const mock = mockDispatcher()
  const response = await client.fetch(new Request(url, mock.init), init)
  expect([response.url, mock.paths, requests.length]).toEqual([`${url}c`, ['/', '/b', '/c'], 0])
})

test("stored redirects lead on through each caller's own dispatcher, or none", async () => {
  const { client, url, requests } = await startSite(always('no-store'))
  const [first, second, overridden, third] = Array.from({ length: 4 }, mockDispatcher)
  await client.fetch(new Request(url, first!.init))
  await client.fetch(new Request(url, second!.init))
  await client.fetch(new Request(url, overridden!.init), third!.init)
  await (await client.fetch(new Request(url))).text()
  expect([second!.paths, overridden!.paths, third!.paths]).toEqual([['/c'], [], ['/c']])
  expect(requests.map(({ url }) => url)).toEqual(['/c'])
})

test('without the inspector, a redirect throws rather than skip a hidden dispatcher', async () => {
  const { client, url, requests } = await startSite(always('no-store'))
  const denial = new Error('denied')
  const connect = vi.spyOn(Session.prototype, 'connect').mockImplementation(() => {
    throw denial
  })
  onTestFinished(() => connect.mockRestore())
  const request = new Request(url, mockDispatcher().init)
  const isHidden = !Object.getOwnPropertySymbols(request).some(
    ({ description }) => description === 'dispatcher',
  )
  const outcome = await client.fetch(request).then(
    ({ url }) => url,
    ({ cause }) => cause,
  )
  expect(outcome).toBe(isHidden ? denial : `${url}c`)
  expect((await client.fetch(request, mockDispatcher().init)).url).toBe(`${url}c`)
  expect(requests).toEqual([])
})

test("callers of one key do not see each other's query", async () => {
  const { client, url } = await startSite((request) => ({
    headers: { 'cache-control': 'max-age=60', link: `<${request.url}&page=2>; rel=next` },
  }))
  const tokens = ['first-token', 'second-token']
  const responses = await Promise.all(tokens.map((token) => client.fetch(`${url}?t=${token}`, { key: 'k' })))
  for (const [index, { url, headers }] of responses.entries())
    expect(`${url} ${headers.get('link')}`).not.toContain(tokens[1 - index])
})
