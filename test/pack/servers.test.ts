import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import express from 'express'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createResponder, loadPack } from 'zerive/pack'
import { buildPack } from 'zerive/packer'
import { SCRIPT, SITE } from './site.js'

const pack = loadPack(await buildPack(Object.entries(SITE).map(([path, content]) => ({ path, content }))))
const responder = createResponder(pack, { index: true })

async function listen(listener: RequestListener) {
  const server = createServer(listener)
  onTestFinished(() => server.close().closeAllConnections())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return (path: string, init?: RequestInit) => fetch(origin + path, init)
}

describe.each([
  ['node:http', () => listen(responder.listener)],
  ['Express', () => listen(express().use(responder.listener))],
  [
    'fetch',
    async () => async (path: string, init?: RequestInit) =>
      responder.fetch(new Request(`http://localhost${path}`, init)),
  ],
])('%s', (_, start) => {
  test('serves, revalidates, cuts and refuses', async () => {
    const request = await start()
    const logo = await request('/img/logo.png?v=2')
    expect(Buffer.from(await logo.arrayBuffer())).toEqual(SITE['img/logo.png'])

    const head = await request('/img/logo.png', { method: 'HEAD' })
    expect([head.headers.get('content-length'), await head.text()]).toEqual(['5000', ''])
    const again = await request('/img/logo.png', { headers: { 'if-none-match': logo.headers.get('etag')! } })
    expect([again.status, await again.text()]).toEqual([304, ''])
    const part = await request('/digits.txt', { headers: { range: 'bytes=-2' } })
    expect([part.status, await part.text()]).toEqual([206, '89'])
    expect(await (await request('/docs/café 100%25.CSS')).text()).toBe('a{}')
    expect([(await request('/%E0')).status, (await request('/gone')).status]).toEqual([400, 404])
  })
})

test('a client decodes each encoding', async () => {
  const request = await listen(responder.listener)
  for (const coding of ['gzip', 'br']) {
    const response = await request('/app.js', { headers: { 'accept-encoding': coding } })
    expect([response.headers.get('content-encoding'), await response.text()]).toEqual([coding, SCRIPT])
  }
  expect((await request('/app.js', { method: 'PUT' })).headers.get('allow')).toBe('GET, HEAD')
})

test('as middleware it works under a mount, keeps an earlier Vary, and passes on what is not its own', async () => {
  const app = express()
    .use((_, response, next) => (response.vary('Origin'), next()))
    .use('/site', responder.listener)
    .use((request, response) => response.send(`${request.method} reached the app`))
  const request = await listen(app)
  expect((await request('/site/app.js')).headers.get('vary')).toBe('Origin, Accept-Encoding')
  for (const path of ['/site', '/site/docs']) {
    const { url, status } = await request(`${path}?q`)
    expect([status, url.replace(/^.*:\d+/, '')]).toEqual([200, `${path}/?q`])
  }
  expect(await (await request('/site/api')).text()).toBe('GET reached the app')
  expect(await (await request('/site/app.js', { method: 'POST' })).text()).toBe('POST reached the app')
})
