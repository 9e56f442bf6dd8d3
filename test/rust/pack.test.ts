import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import { beforeAll, expect, test } from 'vitest'
import { createResponder, loadPack } from 'zerive/pack'
import { packDirectory } from 'zerive/packer'
import { Sandbox } from '../hosts/sandbox.js'
import { etagOf, SITE } from '../pack/site.js'
import { buildPeers } from './peers.js'

let peers: string
beforeAll(() => void (peers = buildPeers()), 900_000)

// Enough files for a table of several groups, with paths both short enough to lie inline and longer.
const FILES = {
  ...SITE,
  ...Object.fromEntries(
    Array.from({ length: 60 }, (_, i) => [`${'d/'.repeat(i % 4)}${i}.css`, `a{top:${i}px}`.repeat(i)]),
  ),
}
const PATHS = Object.keys(FILES).map((name) => `/${name}`)
const contentOf = (path: string) => Buffer.from(FILES[path.slice(1)]!)

const DECODERS = {
  identity: (bytes: Uint8Array) => Buffer.from(bytes),
  gzip: gunzipSync,
  br: brotliDecompressSync,
}
const CODINGS = Object.keys(DECODERS) as (keyof typeof DECODERS)[]

function createSite() {
  const sandbox = new Sandbox({})
  for (const path of PATHS) {
    mkdirSync(dirname(sandbox.path(`site${path}`)), { recursive: true })
    writeFileSync(sandbox.path(`site${path}`), contentOf(path))
  }
  return { site: sandbox.path('site'), output: sandbox.path('out.pack') }
}

test('web-static-pack validates and serves our pack', async () => {
  const { site, output } = createSite()
  await packDirectory(site, output)
  for (const accepted of CODINGS) {
    const printed = execFileSync(peers, ['respond', output, accepted, ...PATHS, '/gone'], {
      encoding: 'utf8',
    })
    const lines = printed.split('\n').map((line) => line.split('\t'))
    PATHS.forEach((path, i) => {
      const [status, , etag, cacheControl, coding, hex] = lines[i]!
      expect([status, etag, cacheControl, DECODERS[coding as 'br'](Buffer.from(hex!, 'hex'))], path).toEqual([
        '200',
        etagOf(contentOf(path)),
        path.endsWith('.html') ? 'no-cache' : 'max-age=31536000, immutable',
        contentOf(path),
      ])
    })
    const script = lines[PATHS.indexOf('/app.js')]!
    expect([script[1], script[4], lines[PATHS.length]![0]]).toEqual([
      'text/javascript; charset=utf-8',
      accepted,
      '404',
    ])
  }
})

test("we serve web-static-pack-packer's pack", () => {
  const { site, output } = createSite()
  execFileSync(peers, ['pack', site, output])
  const pack = loadPack(readFileSync(output))
  expect([...pack.files.keys()].sort()).toEqual(PATHS.toSorted())
  const { respond } = createResponder(pack)
  for (const accepted of CODINGS) {
    const get = (path: string) => respond('GET', encodeURI(path), { 'accept-encoding': accepted })
    for (const path of PATHS) {
      const { headers, body } = get(path)
      expect(DECODERS[(headers['content-encoding'] ?? 'identity') as 'br'](body!), path).toEqual(
        contentOf(path),
      )
      expect(headers.etag).toContain(etagOf(contentOf(path)).slice(0, -1))
    }
    expect(get('/app.js').headers['content-encoding'] ?? 'identity').toBe(accepted)
    expect(get('/index.html').headers['content-type']).toBe('text/html; charset=utf-8')
  }
})
