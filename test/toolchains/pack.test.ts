import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { createResponder, loadPack } from '../../dist/esm/packages/pack/index.js'
import { launchChromium } from '../browser/chromium.js'
import { EDIT, EDITED_BYTES, REPORT } from './expected.js'
import { Fixture, nodeOf } from './fixture.js'

test('Chromium loads a packed Vite build, revalidates its page, and sees a new release', async () => {
  const fixture = new Fixture('module', { module: 'esnext', moduleResolution: 'bundler', noEmit: true })
  fixture.write({
    'vite.config.js': "import zerive from 'zerive/vite'\nexport default { plugins: [zerive()] }",
    'index.html': '<link rel="icon" href="data:,"><script type="module" src="/src/page.ts"></script>',
    'src/page.ts': "import { report } from './report.js'\nObject.assign(globalThis, { outcome: report() })",
  })
  async function release() {
    await fixture.run('vite build && zerive pack dist site.pack')
    return createResponder(loadPack(readFileSync(fixture.path('site.pack'))), { index: true })
  }

  let responder = await release()
  const log: string[] = []
  const server = createServer((request, response) => {
    // With a header set beforehand, Node keeps those of `writeHead` for `getHeader`.
    response.setHeader('x-test', '1')
    responder.listener(request, response)
    const path = request.url!.replace(/-.*\./, '.')
    log.push(
      `${response.statusCode} ${path}${path === '/' ? '' : ` ${response.getHeader('content-encoding')}`}`,
    )
  })
  onTestFinished(() => server.close().closeAllConnections())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  async function visit() {
    const page = await browser.newPage()
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
    return [await page.evaluate('outcome.bytes'), ...log.splice(0)]
  }

  expect(await visit()).toEqual([REPORT.bytes, '200 /', '200 /assets/index.js br'])
  expect(await visit()).toEqual([REPORT.bytes, '304 /'])
  fixture.write(EDIT)
  responder = await release()
  expect(await visit()).toEqual([EDITED_BYTES, '200 /', '200 /assets/index.js br'])
})

test('a pack that is a module type-checks, and answers on Node, Bun and Deno', async () => {
  const fixture = new Fixture()
  fixture.write({
    'public/index.html': 'héllo',
    'src/main.ts': `import { createResponder, loadPack } from 'zerive/pack'
import site from './site.js'
const response = createResponder(loadPack(site), { index: true }).fetch(new Request('http://localhost/'))
console.log(response.status, await response.text())`,
  })
  await fixture.run('zerive pack public src/site.ts && zerive build')
  for (const runtime of [nodeOf(20), 'bun --no-install', 'deno run --no-remote --node-modules-dir=manual']) {
    expect(await fixture.run(`${runtime} dist/main.js`)).toBe('200 héllo\n')
  }
})
