import { gunzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import { SetupError } from 'zerive'
import { createResponder, loadPack, type ResponderOptions } from 'zerive/pack'
import { buildPack } from 'zerive/packer'
import { matcherOf } from '../../packages/pack/pattern.js'
import { failure } from '../api/failure.js'
import { SCRIPT, SITE, textOf } from './site.js'

const LOST = '<p>Lost?</p>'.repeat(20)
const packOf = async (files: typeof SITE) =>
  loadPack(await buildPack(Object.entries(files).map(([path, content]) => ({ path, content }))))
const pack = await packOf({ ...SITE, '404.html': LOST, 'docs/404.html': 'No such doc' })
const serve = (options: ResponderOptions) => createResponder(pack, options).respond
const refusal = (options: object, from = pack) =>
  failure(SetupError, () => createResponder(from, options)).message

describe('a 404 page', () => {
  const respond = serve({ notFound: true, headers: { 'X-A': '1', 'Cache-Control': 'max-age=60' } })

  test('is the nearest one, or the one that is named, and must exist', async () => {
    const texts = ['/a.png', '/docs/a/b', '/docs2/a'].map((path) => textOf(respond('GET', path).body))
    expect(texts).toEqual([LOST, 'No such doc', LOST])
    expect(textOf(serve({ notFound: 'digits.txt' })('GET', '/docs/a').body)).toBe('0123456789')
    expect(textOf(serve({})('GET', '/a').body)).toBe('Not Found\n')
    expect(refusal({ notFound: 'gone.html' })).toContain('/gone.html')
    expect(refusal({ notFound: true }, await packOf({}))).toContain('/404.html')
  })

  test('stays a whole 404 whatever the request asks, and is compressed', () => {
    const headers = {
      'content-type': 'text/html; charset=utf-8',
      'content-length': String(LOST.length),
      'cache-control': 'no-cache',
      vary: 'Accept-Encoding',
      'x-a': '1',
    }
    const asked = { 'if-none-match': '*', 'if-match': '"a"', range: 'bytes=0-1', 'accept-encoding': '*;q=0' }
    for (const [name, value] of Object.entries(asked))
      expect(respond('GET', '/a', { [name]: value })).toEqual({
        status: 404,
        headers,
        body: new TextEncoder().encode(LOST),
      })
    expect(respond('HEAD', '/a')).toEqual({ status: 404, headers, body: null })
    expect(textOf(gunzipSync(respond('GET', '/a', { 'accept-encoding': 'gzip' }).body!))).toBe(LOST)
  })

  test('answers what a fallback leaves, and is sent by middleware', () => {
    const both = serve({ notFound: true, fallback: true })
    expect(both('GET', '/page').status).toBe(200)
    expect(both('GET', '/a.js')).toMatchObject({ status: 404, headers: { vary: 'Accept, Accept-Encoding' } })
    const [response, next] = [{ getHeader: vi.fn(), writeHead: vi.fn(), end: vi.fn() }, vi.fn()]
    createResponder(pack, { notFound: true }).listener({ url: '/a', headers: {} }, response, next)
    expect([textOf(response.end.mock.calls[0]![0]), next.mock.calls]).toEqual([LOST, []])
  })
})

describe('headers by path', () => {
  test.each([
    ['/*', ['/', '/a/b\nc'], []],
    ['/', ['/'], ['/a']],
    ['/about', ['/about', '/about/'], ['/about/a', '/abouts', '/x/about']],
    ['/assets/*', ['/assets/', '/assets/a/b.js'], ['/assets2/a', '/x/assets/a']],
    ['/*.js', ['/a.js', '/a/b.js.js'], ['/a.json', '/ajs']],
    ['/a/**/b', ['/a/b', '/a/x/y/b'], ['/ab', '/a/xb']],
    ['**/*.{js,css}', ['/a.js', '/a/b.css'], ['/a.html']],
    ['fonts', ['/fonts/a', '/x/fonts/a'], ['/myfonts/a']],
    ['assets/*', ['/assets/a'], ['/x/assets/a']],
    ['/users/:id/photo', ['/users/7/photo'], ['/users//photo', '/users/7/8/photo']],
    ['/(a)/[b]+/caf%C3%A9', ['/(a)/[b]+/café'], ['/a/b/café']],
    ['/*a*a*a*a*b', ['/aaaab'], [`/${'a'.repeat(16_000)}`]],
  ])('%s', (pattern, hits, misses) => {
    expect([...hits, ...misses].filter(matcherOf(pattern))).toEqual(hits)
  })

  test('go with every status, but a lifetime and a type only with the file', () => {
    const pathHeaders = { '/*': { 'X-A': '1', 'Cache-Control': 'immutable', 'Content-Type': 'a/b' } }
    const respond = serve({ index: true, pathHeaders })
    const answers = [
      respond('GET', '/app.js'),
      respond('HEAD', '/app.js'),
      respond('GET', '/app.js', { range: 'bytes=0-1' }),
      respond('GET', '/app.js', { 'if-none-match': '*' }),
      respond('GET', '/docs'),
      respond('GET', '/gone'),
      respond('GET', '/app.js', { 'accept-encoding': '*;q=0' }),
      respond('GET', '/app.js', { 'if-match': '"a"' }),
      respond('GET', '/app.js', { range: 'bytes=9999-' }),
    ]
    expect(
      answers.map(({ status, headers: h }) => [status, h['x-a'], h['cache-control'], h['content-type']]),
    ).toEqual([
      ...[200, 200, 206, 304].map((status) => [status, '1', 'immutable', 'a/b']),
      ...[301, 404, 406, 412, 416].map((status) => [status, '1', 'no-cache', 'text/plain; charset=utf-8']),
    ])
  })

  test('match the request and the file that answers it', () => {
    const respond = serve({
      index: true,
      fallback: true,
      notFound: true,
      pathHeaders: {
        '*.html': { page: 'yes' },
        '/': { home: 'yes' },
        '/img/*': { img: 'yes', 'Content-Type': 'image/png', 'CDN-Cache-Control': 'max-age=9' },
        '/me/*': { 'Cache-Control': 'private, max-age=9' },
      },
    })
    const added = (path: string) =>
      ['page', 'home', 'img'].filter((name) => respond('GET', path).headers[name])
    const paths = ['/', '/index.html', '/img/route', '/route', '/%69mg/gone.png?a', '/gone.png', '/app.js']
    expect(paths.map((path) => added(path).join())).toEqual([
      'page,home',
      'page',
      'page,img',
      'page',
      'page,img',
      'page',
      '',
    ])
    const { headers } = respond('GET', '/img/gone.png')
    expect([headers['content-type'], headers['cdn-cache-control']]).toEqual([
      'text/html; charset=utf-8',
      undefined,
    ])
    expect(respond('GET', '/me/a').headers['cache-control']).toBe('private, no-cache')
  })

  test('the last match wins, null takes back, and negotiation stays true', () => {
    const respond = serve({
      headers: { a: '0', b: '0', c: '0' },
      pathHeaders: [
        ['/*', { A: '1', Vary: 'Origin' }],
        ['*.js', { a: '2', B: null }],
      ],
    })
    const { a, b, c, vary } = respond('GET', '/app.js').headers
    expect([a, b, c, vary]).toEqual(['2', undefined, '0', 'Origin, Accept-Encoding'])
    const encoded = serve({ pathHeaders: { '*.js': { 'Content-Encoding': 'zstd' } } })
    const { headers, body } = encoded('GET', '/app.js', { 'accept-encoding': 'gzip' })
    expect([headers['content-encoding'], textOf(body)]).toEqual(['zstd', SCRIPT])
  })

  test.each<unknown>([
    ...['b\r\nc: d', 'b\n', 'b\0', 'é', undefined, ['b']].map((a) => ({ '/gone': { a } })),
    ...['a\nb', 'a: b', '', 'Content-Length', 'ETag'].map((name) => ({ '/*': { [name]: '1' } })),
    ...['', 'https://example.com/*', '{a,b}'.repeat(30)].map((pattern) => ({ [pattern]: {} })),
    { 'X-A': 'a value where headers belong' },
    { '/*': new Map([['a', 'b\n']]) },
  ])('%j is refused at once', (pathHeaders) => {
    expect(refusal({ pathHeaders })).toMatch(/valid header|server's to set|path pattern|must be an object/)
  })

  test('come from a _headers file, which is then not served', async () => {
    const _headers = '\uFEFF# All\r\n/*\r\n  A: 1\r\n  a: https://x/#y\r\n  B: 1\r\n\r\n/b.txt\n  ! A\nC: 1\n'
    const site = await packOf({ _headers, 'a.txt': '', 'b.txt': '' })
    const { respond } = createResponder(site, { headersFile: true, pathHeaders: { '/b.txt': { b: '2' } } })
    expect(respond('GET', '/a.txt').headers).toMatchObject({ a: '1, https://x/#y', b: '1' })
    const { a, b, c } = respond('GET', '/b.txt').headers
    expect([a, b, c, respond('GET', '/_headers').status]).toEqual([undefined, '2', '1', 404])
    expect(createResponder(site).respond('GET', '/_headers').status).toBe(200)
    expect(refusal({ headersFile: true })).toContain('/_headers')
  })

  test.each(['\nA: 1', '/*\n  A 1', '/*\n  A: 1\rB: 2', '\n/* A: 1', '\nhttps://example.com/*'])(
    'the file %j is refused by its line',
    async (rules) => {
      expect(refusal({ headersFile: 'rules' }, await packOf({ rules }))).toContain('/rules, line 2: ')
    },
  )
})
