import { once } from 'node:events'
import * as fs from 'node:fs'
import { createServer } from 'node:net'
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import { describe, expect, onTestFinished, test } from 'vitest'
import { loadPack } from 'zerive/pack'
import {
  buildPack,
  packDirectory,
  PackError,
  packFiles,
  type PackOptions,
  type Progress,
} from 'zerive/packer'
import { Sandbox } from '../hosts/sandbox.js'
import { etagOf, noise, SCRIPT, SITE, textOf } from './site.js'

const PATHS = Object.keys(SITE)
  .map((name) => `/${name}`)
  .sort()

function createSite(names = Object.keys(SITE)) {
  const sandbox = new Sandbox({})
  const at = (name: string) => sandbox.path(name)
  for (const name of names) {
    fs.mkdirSync(dirname(at(`site/${name}`)), { recursive: true })
    fs.writeFileSync(at(`site/${name}`), SITE[name]!)
  }
  const load = (output = 'out.pack') => loadPack(fs.readFileSync(at(output))).files
  async function pack(options?: PackOptions, output = 'out.pack') {
    await packDirectory(at('site'), at(output), options)
    return [...load(output).keys()].sort()
  }
  return { sandbox, at, load, pack }
}

test('a folder is packed with its hashes, and with only the copies that are smaller', async () => {
  const { at, load } = createSite()
  const progress: Progress[] = []
  const summary = await packDirectory(at('site'), at('new/out.pack'), {
    onProgress: (step) => progress.push(step),
  })
  const files = load('new/out.pack')
  expect([...files.keys()].sort()).toEqual(PATHS)
  for (const [path, { content, etag, gzip, brotli }] of files) {
    expect([Buffer.from(content), etag]).toEqual([Buffer.from(SITE[path.slice(1)]!), etagOf(content)])
    for (const copy of [gzip, brotli]) expect(copy?.length ?? -1).toBeLessThan(content.length)
  }
  const { gzip, brotli } = files.get('/app.js')!
  expect([gunzipSync(gzip!), brotliDecompressSync(brotli!)].map(textOf)).toEqual([SCRIPT, SCRIPT])
  expect(summary).toMatchObject({ files: 7, gzip: gzip!.length, size: fs.statSync(at('new/out.pack')).size })
  expect(progress.map(({ done, total }) => `${done}/${total}`)).toEqual(PATHS.map((_, i) => `${i + 1}/7`))
})

test.each([
  ['a.HTML', 'text/html; charset=utf-8', 'no-cache'],
  ['a.xhtml', 'application/xhtml+xml; charset=utf-8', 'no-cache'],
  ['a.mjs', 'text/javascript; charset=utf-8', 'max-cache'],
  ['a.js.map', 'application/json; charset=utf-8', 'max-cache'],
  ['a.Svg', 'image/svg+xml; charset=utf-8', 'max-cache'],
  ['a.WASM', 'application/wasm', 'max-cache'],
  ['a.woff2', 'font/woff2', 'max-cache'],
  ['html', 'application/octet-stream', 'max-cache'],
  ['v1.css/constructor', 'application/octet-stream', 'max-cache'],
])('%s is %s and %s', async (path, contentType, cacheControl) => {
  const file = loadPack(await buildPack([{ path, content: '' }])).files.get(`/${path}`)!
  expect([file.contentType, file.cacheControl]).toEqual([contentType, cacheControl])
})

test('each compression can be turned off, and globs set cache control and leave files out', async () => {
  const { load, pack } = createSite()
  const cacheControl = { '**': 'no-cache', '*.png': 'max-cache', '/docs/': 'max-cache' } as const
  expect(await pack({ gzip: false, cacheControl, exclude: ['.*', '/index.html'] })).toHaveLength(5)
  expect(load().get('/app.js')!.gzip).toBeNull()
  const immutable = [...load()].filter(([, file]) => file.cacheControl === 'max-cache').map(([path]) => path)
  expect(immutable.sort()).toEqual(['/docs/café 100%.CSS', '/docs/index.html', '/img/logo.png'])
  await pack({ brotli: false })
  expect([load().get('/app.js')!.brotli, load().get('/app.js')!.gzip === null]).toEqual([null, false])
})

test('the same files give the same bytes, in whatever order and form they come', async () => {
  const [first, second] = [createSite(), createSite(Object.keys(SITE).reverse())]
  await first.pack()
  const listed = PATHS.map((path) => second.at(`site${path}`)).reverse()
  await packFiles(second.at('site'), listed, second.at('out.pack'))
  const inMemory = await buildPack(Object.entries(SITE).map(([path, content]) => ({ path, content })))
  for (const { at } of [first, second]) expect(fs.readFileSync(at('out.pack')).equals(inMemory)).toBe(true)
})

test('the output is never packed, under any name', async () => {
  const { at, load, pack } = createSite()
  expect(await pack({}, 'site/out.pack')).toEqual(PATHS)
  fs.symlinkSync(at('site/out.pack'), at('site/alias'))
  fs.writeFileSync(at('site/out.pack.0123456789abcdef.zerive-tmp'), 'left by a run that was killed')
  expect(await pack({}, 'site/out.pack')).toEqual(PATHS)
  await packFiles(at('site'), [at('site/new.pack'), at('site/app.js')], at('site/new.pack'))
  expect(load('site/new.pack').size).toBe(1)
})

test('links are followed, also twice to one folder, unless that is turned off', async () => {
  const { at, pack } = createSite()
  fs.symlinkSync('img', at('site/pictures'))
  fs.symlinkSync('../package.json', at('site/outer.json'))
  expect(await pack()).toEqual([...PATHS, '/outer.json', '/pictures/logo.png'])
  fs.symlinkSync('.', at('site/loop'))
  expect(await pack({ followLinks: false })).toEqual(PATHS)
})

test('a module exports the bytes of the pack', async () => {
  const { at, pack } = createSite()
  fs.writeFileSync(at('site/several-pieces'), noise(250_000))
  await pack()
  await packDirectory(at('site'), at('pack.mjs'))
  const { default: bytes } = await import(pathToFileURL(at('pack.mjs')).href)
  expect(fs.readFileSync(at('out.pack')).equals(bytes)).toBe(true)
})

test('large files keep the copies that are smaller, whole', async () => {
  const text = noise(40_000).toString('hex')
  const entries = Object.entries({ text, noise: noise(80_000) }).map(([path, content]) => ({ path, content }))
  const { files } = loadPack(await buildPack(entries))
  const { gzip, brotli } = files.get('/text')!
  expect([gunzipSync(gzip!), brotliDecompressSync(brotli!)].map(textOf)).toEqual([text, text])
  expect([files.get('/noise')!.gzip, files.get('/noise')!.brotli]).toEqual([null, null])
})

test.each(['out.pack', 'out.mjs', 'link'])('%s keeps its mode, owner and group', async (name) => {
  const { at } = createSite(['index.html'])
  fs.symlinkSync('target', at('link'))
  fs.writeFileSync(at(name), '')
  if (process.getuid?.() === 0) fs.chownSync(at(name), 1234, 5678)
  const { uid, gid } = fs.statSync(at(name))
  for (const mode of [0o600, 0o640, 0o664, 0o755, 0o444]) {
    fs.chmodSync(at(name), mode)
    await packDirectory(at('site'), at(name))
    expect(fs.statSync(at(name))).toMatchObject({ mode: fs.constants.S_IFREG | mode, uid, gid })
  }
})

describe('an error names its path, and leaves the old output whole', () => {
  type At = (name: string) => string
  const folder = (change: (at: At) => void) => (at: At) => (
    change(at),
    packDirectory(at('site'), at('out.pack'))
  )
  const list =
    (...names: string[]) =>
    (at: At) =>
      packFiles(
        at('site'),
        names.map((name) => `${at('.')}/${name}`),
        at('out.pack'),
      )
  const sparse = (path: string) => (fs.writeFileSync(path, ''), fs.truncateSync(path, 2 ** 30))

  test.each([
    ['UNREADABLE', 'site/gone', list('site/gone')],
    ['UNREADABLE', 'site/docs', list('site/docs')],
    ['UNREADABLE', 'site/dangling', folder((at) => fs.symlinkSync('gone', at('site/dangling')))],
    ['UNREADABLE', 'site', folder((at) => fs.rmSync(at('site'), { recursive: true }))],
    ['LINK_LOOP', 'site/docs/up', folder((at) => fs.symlinkSync('..', at('site/docs/up')))],
    ['LINK_LOOP', 'site/self', folder((at) => fs.symlinkSync('self', at('site/self')))],
    ['DUPLICATE_PATH', 'site/docs/../app.js', list('site/app.js', 'site/docs/../app.js')],
    ['OUTSIDE_BASE', 'site/../package.json', list('site/../package.json')],
    ['OUTSIDE_BASE', 'site-2/a', list('site-2/a')],
    ['TOO_LARGE', 'site/z2', folder((at) => ['site/z1', 'site/z2'].map(at).forEach(sparse))],
    ['UNWRITABLE', 'site', (at: At) => packFiles(at('.'), [], at('site'))],
  ])('%s at %s', async (code, name, attempt) => {
    const { sandbox, at } = createSite()
    sandbox.write({ 'out.pack': 'the old one' })
    const error = await attempt(at).catch((thrown) => thrown)
    const path = `${sandbox.root}/${name}`
    expect(error).toBeInstanceOf(PackError)
    expect(error).toMatchObject({ code, path, message: expect.stringContaining(path) })
    expect(sandbox.read('out.pack')).toBe('the old one')
    expect(fs.readdirSync(sandbox.root).filter((each) => each.includes('tmp'))).toEqual([])
  })
})

test('an output that is no file, such as a socket or a device, is not replaced', async () => {
  const { at } = createSite()
  const server = createServer()
  onTestFinished(() => void server.close())
  await once(server.listen(at('out')), 'listening')
  await expect(packDirectory(at('site'), at('out'))).rejects.toMatchObject({ code: 'UNWRITABLE' })
  expect(fs.statSync(at('out')).isSocket()).toBe(true)
})
