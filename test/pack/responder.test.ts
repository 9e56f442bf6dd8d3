import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { SetupError, toBytes } from 'zerive'
import { createResponder, loadPack } from 'zerive/pack'
import { buildPack } from 'zerive/packer'
import { PackBody, PackFile } from '../../packages/pack/format.js'
import { failure } from '../api/failure.js'
import { etagOf, SCRIPT, SITE, textOf } from './site.js'

const bytes = await buildPack(Object.entries(SITE).map(([path, content]) => ({ path, content })))
const pack = loadPack(bytes)
const { respond } = createResponder(pack)
const get = (path: string, headers = {}) => respond('GET', path, headers)

const TAG = etagOf(SCRIPT)
const GZIP_TAG = TAG.replace(/"$/, '-gzip"')
const DIGITS_TAG = etagOf('0123456789')

test('GET gives a window on the pack, and HEAD the same headers with no body', () => {
  const { status, headers, body } = get('/app.js')
  expect([status, textOf(body), body!.buffer === bytes.buffer]).toEqual([200, SCRIPT, true])
  expect(headers).toEqual({
    'content-type': 'text/javascript; charset=utf-8',
    'content-length': String(SCRIPT.length),
    'cache-control': 'max-age=31536000, immutable',
    'accept-ranges': 'bytes',
    etag: TAG,
    vary: 'Accept-Encoding',
  })
  expect(respond('HEAD', '/app.js')).toEqual({ status, headers, body: null })
  headers.etag = 'changed'
  expect(get('/app.js').headers.etag).toBe(TAG)
})

test('a file with one encoding does not vary, and HTML is revalidated', () => {
  expect(get('/digits.txt', { 'accept-encoding': 'gzip, br' }).headers).not.toHaveProperty('vary')
  expect(get('/index.html').headers['cache-control']).toBe('no-cache')
})

test.each(['POST', 'OPTIONS', 'get'])('%s is not allowed', (method) => {
  expect(respond(method, '/app.js')).toMatchObject({ status: 405, headers: { allow: 'GET, HEAD' } })
})

test.each([
  ['/app.js?v=%zz#top', 200],
  ['/%61pp.js', 200],
  ['/docs/caf%C3%A9%20100%25.CSS', 200],
  ['http://example.com/app.js?a', 200],
  ['/.well-known/empty', 200],
  ['/%', 400],
  ['/%C3', 400],
  ['/%ED%A0%80', 400],
  ['/%2561pp.js', 404],
  ['/App.js', 404],
  ['/', 404],
  ['/docs', 404],
  ['/../app.js', 404],
  ['/%2e%2e/%2e%2e/etc/passwd', 404],
  ['/app.js%00', 404],
  ['/__proto__', 404],
  ['/\ud800', 404],
  ['*', 404],
])('%s gives %i', (path, status) => expect(get(path).status).toBe(status))

test.each([
  ['', undefined],
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['gzip, deflate, br, zstd', 'br'],
  [' GZip ;  Q=0.9 ,\tBR;q=0.8', 'gzip'],
  ['gzip;q=0.001', 'gzip'],
  ['br;q=0, gzip', 'gzip'],
  ['br;q=0.000, gzip;q=0', undefined],
  ['identity, gzip;q=0.5', undefined],
  ['*', 'br'],
  ['*, br;q=0', 'gzip'],
  ['*;q=0, gzip', 'gzip'],
  ['*;q=0, identity', undefined],
  ['br;q=high, gzip', 'gzip'],
  ['brotli, notgzip,,;', undefined],
])('Accept-Encoding %j gives %s', (accepted, coding) => {
  const { status, headers, body } = get('/app.js', { 'Accept-Encoding': accepted })
  const decode =
    coding === 'br' ? brotliDecompressSync : coding === 'gzip' ? gunzipSync : Buffer.from<Uint8Array>
  expect([status, headers['content-encoding'], textOf(decode(body!))]).toEqual([200, coding, SCRIPT])
  expect(headers['content-length']).toBe(String(body!.length))
  expect(headers.etag).toBe(coding ? TAG.replace(/"$/, `-${coding}"`) : TAG)
})

test.each(['identity;q=0', '*;q=0', 'gzip, identity;q=0'])('%s leaves nothing acceptable', (accepted) => {
  expect(get('/digits.txt', { 'accept-encoding': accepted }).status).toBe(406)
})

test.each([
  [TAG, 304],
  [`W/${TAG}`, 304],
  [`"a,b" ,W/"c",${TAG}`, 304],
  [['"a"', TAG], 304],
  ['*', 304],
  ['"*"', 200],
  [TAG.slice(1, -1), 200],
  [GZIP_TAG, 200],
  ['', 200],
])('If-None-Match %j gives %i', (tags, status) => {
  for (const method of ['GET', 'HEAD'])
    expect(respond(method, '/app.js', { 'if-none-match': tags }).status).toBe(status)
})

test('a 304 has the validator of its encoding, and what a cache must update', () => {
  const headers = new Headers({
    'accept-encoding': 'gzip',
    'if-none-match': `${TAG}, ${GZIP_TAG}`,
    range: 'bytes=0-1',
  })
  expect(get('/app.js', headers)).toEqual({
    status: 304,
    headers: { etag: GZIP_TAG, vary: 'Accept-Encoding', 'cache-control': 'max-age=31536000, immutable' },
    body: null,
  })
  expect(get('/missing', { 'if-none-match': '*' }).status).toBe(404)
})

test.each([
  [TAG, 200],
  ['*', 200],
  [`W/${TAG}`, 412],
  ['"other"', 412],
])('If-Match %s gives %i', (tags, status) => expect(get('/app.js', { 'if-match': tags }).status).toBe(status))

describe('ranges', () => {
  test.each([
    ['bytes=0-0', '0-0', '0'],
    ['bytes=2-4', '2-4', '234'],
    ['Bytes=7-', '7-9', '789'],
    ['bytes=8-99999999999999999999999', '8-9', '89'],
    ['bytes=-3', '7-9', '789'],
    ['bytes=-30', '0-9', '0123456789'],
    ['bytes=, 1-2 ,', '1-2', '12'],
  ])('%s is %s', (range, span, text) => {
    const { status, headers, body } = get('/digits.txt', { range })
    expect([status, textOf(body), body!.buffer === bytes.buffer]).toEqual([206, text, true])
    expect(headers).toMatchObject({
      'content-range': `bytes ${span}/10`,
      'content-length': `${text.length}`,
      etag: DIGITS_TAG,
    })
  })

  test.each(['bytes=10-', 'bytes=10-20', 'bytes=-0'])('%s cannot be satisfied', (range) => {
    expect(get('/digits.txt', { range })).toMatchObject({
      status: 416,
      headers: { 'content-range': 'bytes */10' },
    })
  })

  test.each(['bytes=0-1,3-4', 'bytes=4-2', 'bytes=-', 'bytes=a-b', 'bytes=1.5-2', 'lines=1-2', 'bytes='])(
    '%s is ignored',
    (range) => expect(get('/digits.txt', { range })).toEqual(get('/digits.txt')),
  )

  test('HEAD has none, and neither has an empty file', () => {
    expect(respond('HEAD', '/digits.txt', { range: 'bytes=0-1' }).status).toBe(200)
    expect(['bytes=0-', 'bytes=-1'].map((range) => get('/.well-known/empty', { range }).status)).toEqual([
      416, 200,
    ])
  })

  test.each([
    [DIGITS_TAG, 206],
    [`W/${DIGITS_TAG}`, 200],
    ['"older"', 200],
    ['Sun, 06 Nov 1994 08:49:37 GMT', 200],
  ])('If-Range %s gives %i', (tag, status) => {
    expect(get('/digits.txt', { range: 'bytes=1-2', 'if-range': tag }).status).toBe(status)
  })

  test('they count the bytes of the chosen encoding, whose validator If-Range must name', () => {
    const headers = { 'accept-encoding': 'gzip', range: 'bytes=0-1' }
    expect(get('/app.js', { ...headers, 'if-range': GZIP_TAG })).toMatchObject({
      body: Uint8Array.of(0x1f, 0x8b),
      headers: {
        'content-encoding': 'gzip',
        'content-range': `bytes 0-1/${pack.files.get('/app.js')!.gzip!.length}`,
      },
    })
    expect(get('/app.js', { ...headers, 'if-range': TAG }).status).toBe(200)
  })
})

test('index answers folders, and redirects to the slash that relative links need', () => {
  const { respond } = createResponder(pack, { index: true })
  expect(['/', '/docs/?a'].map((path) => textOf(respond('GET', path).body))).toEqual([
    SITE['index.html'],
    '<h1>Docs</h1>',
  ])
  expect(respond('GET', '/docs?a=1')).toMatchObject({ status: 301, headers: { location: './docs/?a=1' } })
  expect(respond('GET', '/docs?a\r\nb: c').headers.location).toBe('./docs/')
  expect(respond('GET', '/img/').status).toBe(404)
  expect(textOf(createResponder(pack, { index: 'digits.txt' }).respond('GET', '/').body)).toBe('0123456789')
})

test('a fallback answers pages but not missing assets, and is never cached blindly', () => {
  const { respond } = createResponder(pack, { fallback: true })
  expect(textOf(respond('GET', '/v1.0/users/7').body)).toBe(SITE['index.html'])
  expect(respond('GET', '/users/a.b', { accept: 'text/html,*/*' }).status).toBe(200)
  expect(respond('GET', '/gone.js', { accept: '*/*' }).status).toBe(404)
  expect(respond('GET', '/%').status).toBe(400)
  expect(createResponder(pack, { fallback: 'app.js' }).respond('GET', '/page').headers).toMatchObject({
    'cache-control': 'no-cache',
    vary: 'Accept, Accept-Encoding',
  })
  expect(failure(SetupError, () => createResponder(pack, { fallback: '/gone.html' })).message).toContain(
    '/gone.html',
  )
})

test('extra headers go with every file, and must be valid', () => {
  const { respond } = createResponder(pack, { headers: { 'X-Frame-Options': 'DENY' } })
  expect(respond('GET', '/app.js').headers['x-frame-options']).toBe('DENY')
  failure(SetupError, () => createResponder(pack, { headers: { a: 'b\r\nc: d' } }))
})

test.each(['"a"\r\nSet-Cookie: a=b', '"a\nb"', '"\0"', '"漢"'])(
  'the text %j of a pack reaches no header',
  (text) => {
    const file = new PackFile(Uint8Array.of(1, 2), Uint8Array.of(3), null, text, text, 'no-cache')
    const body = toBytes(PackBody, new PackBody(new Map([[`/${text}/index.html`, file]])))
    const { respond } = createResponder(loadPack(Buffer.concat([bytes.subarray(0, 16), body])), {
      index: true,
    })
    const path = `/${encodeURIComponent(text)}`
    const { status, headers } = respond('GET', `${path}/`, {
      'accept-encoding': 'gzip',
      'if-none-match': text,
    })
    expect([status, headers['content-type'], headers.etag]).toEqual([
      200,
      'application/octet-stream',
      undefined,
    ])
    expect(respond('GET', path).headers.location).toBe(`.${path}/`)
  },
)
