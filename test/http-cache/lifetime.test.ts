import { expect, test } from 'vitest'
import { SetupError } from 'zerive'
import { always, filesIn, Release, startSite, tagged } from './site.js'

test.each([
  ['', {}],
  ['no-cache', {}],
  ['max-age=0, must-revalidate', { expires: '0' }],
  ['max-age=x', { age: '9999' }],
  ['max-age=9999, immutable', {}],
])('a lifetime replaces "%s" and %j, and starts again with a 304', async (control, headers) => {
  const { see, pass } = await startSite(tagged(control, headers), { lifetime: 60 })
  const seen = []
  for (const seconds of [0, 59, 1, 59]) {
    pass(seconds)
    seen.push(await see())
  }
  expect(seen).toEqual(['miss', 'hit', 'revalidated', 'hit'].map((status) => `${status}: body 1`))
})

test("a call's lifetime comes before the client's, and is not stored", async () => {
  const { see, pass, open, url, client } = await startSite(tagged(''), { lifetime: 10 })
  await see({ lifetime: 1000 })
  pass(20)
  const seen = [{ lifetime: 30 }, {}, { lifetime: false }, { lifetime: 0 }, { cache: 'no-cache' }] as const
  for (const [index, init] of seen.entries())
    expect(await see(init)).toBe(index === 0 ? 'hit: body 1' : 'revalidated: body 1')
  expect((await open({ lifetime: undefined }).fetch(url)).cacheStatus).toBe('revalidated')
  const load = () => client.load(Release, url, () => new Release('', 1), { lifetime: Infinity })
  await load()
  pass(1e6)
  expect((await load()).cacheStatus).toBe('hit')
})

test.each([
  ['no-store', always('no-store'), {}, {}],
  ['private in a shared cache', always('private'), { shared: true }, {}],
  ['Authorization in a shared cache', always(''), { shared: true }, { authorization: 'a' }],
  ['Vary: *', always('', { vary: '*' }), {}, {}],
  ["a request's no-store", always(''), {}, { 'cache-control': 'no-store' }],
])('it does not override %s', async (_, handler, options, headers) => {
  const { see, dir } = await startSite(handler, { ...options, lifetime: 60 })
  expect([await see({ headers }), await see({ headers }), filesIn(dir)]).toEqual([
    'miss: body 1',
    'miss: body 2',
    [],
  ])
})

test('it keeps users apart, and covers a temporary redirect but no error', async () => {
  const { see, requests } = await startSite(
    ({ url }) => ({ status: Number(url!.slice(1)) || 200, headers: { location: '/' } }),
    { lifetime: 60 },
  )
  for (const status of ['miss', 'hit']) {
    for (const [index, cookie] of ['a', 'b'].entries())
      expect(await see({ headers: { cookie } }, '302')).toBe(`${status}: body ${2 * index + 2}`)
  }
  expect(requests).toHaveLength(4)
  expect([await see({}, '404'), await see({}, '404')]).toEqual(['miss: body 5', 'miss: body 6'])
})

test.each([-1, NaN, '60', true])('%j is refused', async (value) => {
  const { see, open } = await startSite(always(''))
  expect(() => open({ lifetime: value as number })).toThrow(SetupError)
  await expect(see({ lifetime: value as number })).rejects.toThrow(SetupError)
})
