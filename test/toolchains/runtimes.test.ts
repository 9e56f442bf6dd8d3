import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../browser/chromium.js'
import { serve } from '../browser/serve.js'
import { REPORT } from './expected.js'
import { Fixture, nodeOf } from './fixture.js'

let fixture: Fixture

beforeAll(async () => {
  fixture = new Fixture()
  fixture.add('browser')
  await fixture.run('zerive build')
})

test.each([
  ['Node 20', nodeOf(20)],
  ['Node 24', nodeOf(24)],
  ['Bun', 'bun --no-install'],
  ['Deno', 'deno run --no-remote --node-modules-dir=manual'],
])('the built fixture runs on %s', async (_name, runtime) => {
  expect(await fixture.output(`${runtime} dist/main.js`)).toMatchObject(REPORT)
})

test('Chromium, with `eval` forbidden, hands an archive to a worker by transfer and in shared memory', async () => {
  await fixture.run('esbuild dist/page.js dist/worker.js --bundle --minify --format=esm --outdir=public')
  const site = await serve({
    '/': '<script type="module" src="/page.js"></script>',
    '/page.js': fixture.read('public/page.js'),
    '/worker.js': fixture.read('public/worker.js'),
  })
  onTestFinished(() => site.close())
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(site.url)

  const answer = { bytes: REPORT.bytes, keys: ['día'], allowsEval: false }
  expect(await page.evaluate('outcome')).toEqual({
    report: REPORT,
    allowsEval: false,
    transferred: answer,
    bytesLeft: 0,
    shared: answer,
    levelAfterwards: 99,
  })
})
