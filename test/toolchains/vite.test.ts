import { expect, onTestFinished, test, vi } from 'vitest'
import { launchChromium } from '../browser/chromium.js'
import { VITE } from './builders.js'
import { EDIT, EDITED_BYTES, OUTPUT, REPORT } from './expected.js'
import { Fixture, FLAVOURS } from './fixture.js'

test("the dev server serves Vite's template, and reloads when a type behind `import type` changes", async () => {
  const fixture = new Fixture('module', { module: 'esnext', moduleResolution: 'bundler', noEmit: true })
  VITE.configure?.(fixture)
  fixture.write({
    'tsconfig.app.json': fixture.read('tsconfig.json'),
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'index.html': '<script type="module" src="/src/page.ts"></script>',
    'src/page.ts': "import { report } from './report.js'\nObject.assign(globalThis, { outcome: report() })",
  })
  const printed = fixture.start('vite --host 127.0.0.1 --port 0')
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 60_000, interval: 200 })
  const shows = (report: object) => async () => expect(await page.evaluate('outcome')).toEqual(report)

  await page.goto(await eventually(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(printed())![0]))
  await eventually(shows(REPORT))
  fixture.write(EDIT)
  await eventually(shows({ ...REPORT, bytes: EDITED_BYTES }))
})

test.each(FLAVOURS)('Vitest runs $title, and points at the line that threw', async ({ type }) => {
  const fixture = new Fixture(type)
  VITE.configure?.(fixture)
  fixture.write({
    'src/report.test.ts': `import { expect, test } from 'vitest'
import { report } from './report.js'
import { Station } from './station.js'
test('reports', () => expect(report()).toEqual(${JSON.stringify(REPORT)}))
test('throws', () => Station.prototype.fail())`,
  })
  const printed = await fixture.run('vitest run 2>&1 || true')
  expect(printed).toContain('1 failed | 1 passed')
  expect(printed).toContain(`src/${OUTPUT.thrownAt}:`)
})
