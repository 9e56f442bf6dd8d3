// Every decision is taken on a view, as the client takes it.
import { describe, expect, test } from 'vitest'
import { access, toBytes } from 'zerive'
import { CachePolicy, parseCacheControl, type PolicyOptions } from 'zerive/http-cache'
import { START } from './site.js'

type Fields = Record<string, string>

const url = 'https://example.com/a'
const cc = (value: string, more: Fields = {}) => ({ 'cache-control': value, ...more })
const dateAt = (seconds: number) => new Date(START + seconds * 1000).toUTCString()
const at = (seconds: number, options?: PolicyOptions) => ({ ...options, now: START + seconds * 1000 })

function policyOf(
  headers: Fields,
  { status = 200, asked = {}, ...options }: PolicyOptions & { status?: number; asked?: Fields } = {},
) {
  const policy = new CachePolicy({ url, headers: asked }, { status, headers }, at(0, options))
  return access(CachePolicy, toBytes(CachePolicy, policy))
}

const stateOf = (
  policy: ReturnType<typeof policyOf>,
  seconds: number,
  headers: Fields = {},
  options?: PolicyOptions,
) => policy.beforeRequest({ url, headers }, at(seconds, options)).state

describe('parseCacheControl', () => {
  const stated = (header: string) =>
    Object.fromEntries(
      Object.entries(parseCacheControl(header)).filter(
        ([, value]) => value === 0 || (value && String(value)),
      ),
    )

  test.each([
    ['', {}],
    [' ,Max-Age=007 ,, PUBLIC', { maxAge: 7, public: true }],
    ['max-age="60", s-maxage=99999999999999999999', { maxAge: 60, sMaxAge: 2 ** 31 }],
    ['other="no-store, \\" max-age=9", max-age=1, constructor', { maxAge: 1 }],
    [
      'max-stale, min-fresh=0, only-if-cached, no-transform',
      { maxStale: 2 ** 31, minFresh: 0, onlyIfCached: true, noTransform: true },
    ],
    [
      'no-cache="Set-Cookie, X-A", private=x-b',
      { noCacheFields: ['set-cookie', 'x-a'], privateFields: ['x-b'] },
    ],
    ['no-cache="", private="Vary"', { noCache: true, private: true }],
    ['max-age=5, max-age=5', { maxAge: 5 }],
    ['max-age=5, max-age=6', { maxAge: 5, invalid: true }],
    ['other="open, no-store', { noStore: true, invalid: true }],
    ['no-store; max-age=5', { noStore: true, invalid: true }],
  ])('%j', (header, expected) => expect(stated(header)).toEqual(expected))

  test.each([
    'max-age',
    'max-age=',
    'max-age=-1',
    'max-age=1.5',
    "max-age='5'",
    'max-age =5',
    'max-age=5s',
    'max-age="5',
    'max-age=""',
  ])('%s is invalid', (header) => expect(stated(header)).toEqual({ invalid: true }))
})

test.each([
  [200, {}, {}, true, true],
  [302, {}, {}, false, false],
  [302, { expires: '0' }, {}, true, true],
  [599, cc('public'), {}, true, true],
  [500, cc('s-maxage=1'), {}, false, true],
  [206, cc('max-age=1'), {}, false, false],
  [304, cc('max-age=1'), {}, false, false],
  [200, cc('no-store, max-age=9'), {}, false, false],
  [200, cc('no-store, must-understand'), {}, true, true],
  [599, cc('max-age=9, must-understand'), {}, false, false],
  [200, cc('max-age=9'), cc('no-store'), false, false],
  [200, cc('private'), {}, true, false],
  [200, cc('private="x-a"'), {}, true, true],
  [200, cc('max-age=9'), { authorization: 'a' }, true, false],
  [200, cc('public'), { authorization: 'a' }, true, true],
  [200, cc('s-maxage=1'), { authorization: 'a' }, true, true],
  [200, cc('must-revalidate'), { authorization: 'a' }, true, true],
  [200, { vary: 'a, *' }, {}, false, false],
])('%i %o for %o is storable in private: %s, and shared: %s', (status, headers, asked, ...expected) => {
  expect([false, true].map((shared) => policyOf(headers, { status, asked, shared }).isStorable())).toEqual(
    expected,
  )
})

test.each<[Fields, Parameters<typeof policyOf>[1], number]>([
  [cc('max-age=60', { expires: dateAt(5) }), {}, 60],
  [cc('max-age=60, s-maxage=9'), {}, 60],
  [cc('max-age=60, s-maxage=9'), { shared: true }, 9],
  [cc('max-age=60', { age: '20' }), {}, 40],
  [cc('max-age=60', { age: '5, 7200' }), {}, 55],
  [cc('max-age=60', { age: ', 5,5' }), {}, 55],
  [cc('max-age=60', { age: '20' }), { requestTime: START - 5000 }, 35],
  [cc('max-age=60', { age: '20', date: dateAt(-30) }), {}, 30],
  [cc('max-age=60', { date: dateAt(500) }), {}, 60],
  [{ expires: dateAt(560), date: dateAt(500) }, {}, 60],
  [{ expires: 'Thu, 01 Jan 2026 00:01:00 GMT', date: 'soon' }, {}, 60],
  [{ expires: 'Thursday, 01-Jan-26 00:01:00 GMT' }, {}, 60],
  [{ expires: 'Thu Jan  1 00:01:00 2026' }, {}, 60],
  [{ expires: 'THU, 01 JAN 2026 00:01:00 gmt' }, {}, 60],
  [{ 'last-modified': dateAt(-600) }, {}, 60],
  [{ 'last-modified': 'Sunday, 06-Nov-94 08:49:37 GMT' }, {}, 86_400],
  [{ 'last-modified': dateAt(-600) }, { heuristic: { fraction: 0.5 } }, 300],
  [{ 'last-modified': dateAt(-600) }, { heuristic: { maxSeconds: 7 } }, 7],
  [cc('max-age=60', { pragma: 'no-cache' }), {}, 60],
])('%o with %o is fresh for %i seconds', (headers, options, seconds) => {
  const policy = policyOf(headers, options)
  expect([seconds - 0.001, seconds].map((time) => stateOf(policy, time, {}, options))).toEqual([
    'fresh',
    'stale',
  ])
})

const OLD = { 'last-modified': dateAt(-9999) }

test.each<[Fields, Parameters<typeof policyOf>[1]?]>([
  [{}],
  [cc('max-age=60, no-cache')],
  [cc('max-age=soon', { expires: dateAt(60) })],
  [cc('max-age=60, max-age=70')],
  [cc('max-age=60', { age: 'abc' })],
  [cc('max-age=60', { age: '-1' })],
  [cc('max-age=60', { age: '7200, 5' })],
  [cc('max-age=60', { age: 'abc, 5' })],
  [{ ...OLD, expires: '0' }],
  [{ ...OLD, expires: '2099' }],
  [{ expires: 'Mon, 30 Feb 2099 00:00:00 GMT' }],
  [{ expires: 'Thu, 01 Jan 2099 00:00:00 UTC' }],
  [{ ...OLD, pragma: 'no-cache' }],
  [OLD, { heuristic: false }],
  [cc('private', OLD), { status: 302 }],
])('%o with %o is stale at once', (headers, options) => {
  expect(stateOf(policyOf(headers, options), 0, {}, options)).toBe('stale')
})

test.each([
  ['', 10, cc('no-cache'), 'stale'],
  ['', 10, { pragma: 'no-cache' }, 'stale'],
  ['', 10, cc('max-stale', { pragma: 'no-cache' }), 'fresh'],
  ['', 0, cc('max-age=0'), 'stale'],
  ['', 10, cc('max-age=10'), 'fresh'],
  ['', 11, cc('max-age=10'), 'stale'],
  ['', 10, cc('max-age=x'), 'stale'],
  ['', 10, cc('min-fresh=50'), 'fresh'],
  ['', 11, cc('min-fresh=50'), 'stale'],
  ['', 70, cc('max-stale=10'), 'fresh'],
  ['', 71, cc('max-stale=10'), 'stale'],
  ['', 9999, cc('max-stale'), 'fresh'],
  ['', 70, cc('max-stale, max-age=65'), 'stale'],
  ['', 70, cc('max-stale, no-cache'), 'stale'],
  ['must-revalidate', 10, {}, 'fresh'],
  ['must-revalidate', 70, cc('max-stale'), 'stale'],
  ['no-cache', 10, cc('max-stale'), 'stale'],
  ['s-maxage=x', 70, cc('max-stale'), 'stale'],
  ['proxy-revalidate', 70, cc('max-stale'), 'fresh'],
  ['immutable', 10, cc('max-age=0'), 'fresh'],
  ['immutable', 10, cc('no-cache'), 'stale'],
  ['immutable', 70, {}, 'stale'],
])('max-age=60 and %j, after %i seconds, for %o is %s', (more, seconds, asked, state) => {
  expect(stateOf(policyOf(cc(`max-age=60, ${more}`)), seconds, asked)).toBe(state)
})

test.each(['max-age=60, proxy-revalidate', 's-maxage=60'])(
  'a shared cache never serves %s stale',
  (value) => {
    const policy = policyOf(cc(`${value}, stale-if-error=99`), { shared: true })
    expect([stateOf(policy, 70, cc('max-stale')), policy.allowsStale('error', { url }, at(70))]).toEqual([
      'stale',
      false,
    ])
  },
)

test('the directives of the stored request have no say later', () => {
  expect(stateOf(policyOf(cc('max-age=60'), { asked: cc('no-cache') }), 1)).toBe('fresh')
  expect(stateOf(policyOf(cc('max-age=60'), { asked: cc('max-stale') }), 61)).toBe('stale')
})

test('immutable is not trusted over plain HTTP', () => {
  const request = { url: 'http://example.com/', headers: cc('max-age=0') }
  const policy = new CachePolicy(request, { status: 200, headers: cc('max-age=60, immutable') })
  expect(policy.beforeRequest(request).state).toBe('stale')
})

test('a response matches only its own URL, method, credentials and variant', () => {
  const asked = { 'accept-language': 'en, de', 'x-a': '', authorization: 'secret' }
  const policy = policyOf(cc('public, max-age=60', { vary: 'Accept-Language, X-A, X-B, not a name' }), {
    asked,
  })
  const matches = (change: object, headers: Fields = {}) =>
    policy.matches({ url, headers: { ...asked, ...headers }, ...change })
  expect([
    matches({ url: `${url}#top`, method: 'HEAD' }),
    matches({}, { 'accept-language': 'EN,de', 'x-c': '1' }),
  ]).toEqual([true, true])
  const others = [
    { 'accept-language': 'en' },
    { 'x-b': '' },
    { authorization: 'other' },
    { cookie: 'a' },
    { 'x-api-key': 'a' },
  ]
  expect([
    matches({ url: `${url}?b` }),
    matches({ method: 'POST' }),
    ...others.map((each) => matches({}, each)),
  ]).not.toContain(true)
  expect(stateOf(policy, 1)).toBe('no-match')
})

test('a stale response gives both its validators, as they were', () => {
  const validators = { etag: 'W/"a"', 'last-modified': 'Thu Jan  1 00:00:00 2026' }
  expect(policyOf(validators).beforeRequest({ url }, at(1))).toEqual({
    state: 'stale',
    headers: { 'if-none-match': validators.etag, 'if-modified-since': validators['last-modified'] },
  })
})

test.each<[Fields, Fields, boolean]>([
  [{ etag: '"a"' }, { etag: '"a"' }, false],
  [{ etag: '"a"' }, { etag: 'W/"a"' }, false],
  [{ etag: 'W/"a"' }, { etag: 'W/"a"' }, false],
  [{ etag: 'W/"a"' }, { etag: '"a"' }, false],
  [{ etag: 'W/"a"' }, { etag: '"b"' }, true],
  [{ etag: '"a"', ...OLD }, { etag: '"b"', ...OLD }, true],
  [{ etag: '"a"' }, {}, false],
  [{ 'last-modified': dateAt(0) }, { 'last-modified': 'Thu Jan  1 00:00:00 2026', etag: '"new"' }, false],
  [{ 'last-modified': dateAt(0) }, { 'last-modified': dateAt(1) }, true],
  [{ 'last-modified': dateAt(0) }, { etag: '"new"' }, true],
])('for %o, a 304 with %o means modified: %s', (stored, headers, modified) => {
  const policy = policyOf(stored)
  expect(policy.afterResponse({ url }, { status: 304, headers }, at(9)).modified).toBe(modified)
  expect(policy.afterResponse({ url }, { status: 200, headers }, at(9)).modified).toBe(true)
})

test('a 304 renews the age and the headers, but not those that describe the bytes', () => {
  const stored = cc('max-age=60', {
    etag: '"a"',
    age: '50',
    'content-length': '5',
    'x-kept': '1',
    'x-new': '1',
  })
  const headers = cc('max-age=100', {
    'content-length': '0',
    'content-encoding': 'br',
    'x-new': '2',
    connection: 'x-hop',
    'x-hop': '1',
  })
  const verdict = policyOf(stored).afterResponse({ url }, { status: 304, headers }, at(500))
  if (verdict.modified) return expect.unreachable()
  expect(Object.fromEntries(verdict.policy.responseHeaders(at(503)))).toEqual(
    cc('max-age=100', {
      etag: '"a"',
      age: '3',
      date: dateAt(500),
      'content-length': '5',
      'x-kept': '1',
      'x-new': '2',
    }),
  )
  expect([599, 600].map((seconds) => stateOf(verdict.policy, seconds))).toEqual(['fresh', 'stale'])
})

test('fields that a directive names are withheld, and the rest is reused', () => {
  const headers = cc('max-age=60, no-cache="x-a", private="x-b"', { 'x-a': '1', 'x-b': '2' })
  const kept = (shared: boolean) =>
    ['x-a', 'x-b'].filter((name) => policyOf(headers, { shared }).responseHeaders().has(name))
  expect([kept(false), kept(true), stateOf(policyOf(headers), 1)]).toEqual([['x-b'], [], 'fresh'])
})

test.each([
  ['stale-if-error=10', 70, {}, true],
  ['stale-if-error=10', 71, {}, false],
  ['stale-while-revalidate=10', 70, {}, false],
  ['', 70, cc('stale-if-error=10'), true],
  ['stale-if-error=10', 70, cc('no-cache'), false],
  ['stale-if-error=10, must-revalidate', 70, cc('stale-if-error=10'), false],
])(
  'max-age=60 and %j, after %i seconds, for %o stands in for an error: %s',
  (more, seconds, headers, allowed) => {
    expect(policyOf(cc(`max-age=60, ${more}`)).allowsStale('error', { url, headers }, at(seconds))).toBe(
      allowed,
    )
  },
)
