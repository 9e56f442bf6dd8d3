import { readdirSync, rmSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../../browser/chromium.js'
import { serve } from '../../browser/serve.js'
import { EDIT, EDITED_BYTES, REPORT } from '../expected.js'
import { type Fixture, snippet, swap } from '../fixture.js'
import { eventually, initialize, projectOf } from './ready.js'

const QUIET = 'env NG_CLI_ANALYTICS=false npm_config_update_notifier=false'

/** The component has both Angular's decorator and a call of ours. */
const APP = `import { Component } from '@angular/core'
import { derive, fromBytes, toBytes, type u8 } from 'zerive'
import { report } from '../report'

export const Digits = derive<u8[]>()

@Component({ selector: 'app-root', templateUrl: './app.html' })
export class App {
  readonly bytes = report().bytes
  readonly digits = fromBytes(Digits, toBytes(Digits, [4, 2]))
}
`

async function project() {
  const fixture = projectOf({})
  rmSync(fixture.path('src/main.ts'))
  await fixture.run(
    `${QUIET} ng new station --directory . --defaults --skip-install --skip-git --routing=false --force`,
  )
  fixture.write({
    'tsconfig.json': swap(
      fixture.read('tsconfig.json'),
      '"compilerOptions": {',
      '$& "paths": { "@/*": ["./src/*"] },',
    ),
    'src/app/app.ts': APP,
    'src/app/app.html': '<p>{{ bytes }} {{ digits.join("") }}</p>',
  })
  await initialize(fixture)
  return fixture
}

const copiesIn = (fixture: Fixture): string[] =>
  readdirSync(fixture.path('src'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.includes('.zerive.'),
  )

test('npm run build works, checks the types of the sources, and leaves nothing that could go stale', async () => {
  const fixture = await project()
  expect(JSON.parse(fixture.read('package.json')).scripts).toMatchObject(
    JSON.parse(snippet('angular/package.json')).scripts,
  )
  await fixture.run(`${QUIET} npm run build`)
  await inBrowser(fixture)

  expect(copiesIn(fixture)).toEqual([])
  await expect(fixture.run(`${QUIET} ng build`)).rejects.toThrow(
    /\.zerive\.ts path in file replacements does not exist/,
  )
  fixture.write({ 'src/app/app.ts': `${APP}export const wrong: string = 1\n` })
  await expect(fixture.run(`${QUIET} npm run build`)).rejects.toThrow(/TS2322[^]*src\/app\/app\.ts:12/)
}, 400_000)

async function inBrowser(fixture: Fixture): Promise<void> {
  const folder = 'dist/station/browser'
  const scripts = readdirSync(fixture.path(folder)).filter((name) => name.endsWith('.js'))
  const site = await serve({
    '/': fixture.read(`${folder}/index.html`),
    ...Object.fromEntries(scripts.map((name) => [`/${name}`, fixture.read(`${folder}/${name}`)])),
  })
  onTestFinished(() => site.close())
  const shown = await open(site.url)
  await eventually(async () => expect(await shown()).toBe(`${REPORT.bytes} 42`))
}

async function open(url: string): Promise<() => Promise<unknown>> {
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(url)
  return () => page.evaluate('document.querySelector("p")?.textContent')
}

test('npm start follows a type behind `import type`', async () => {
  const fixture = await project()
  // The script's own command, so that the test ends the very process that serves.
  const { start } = JSON.parse(fixture.read('package.json')).scripts
  const printed = fixture.start(`${QUIET} ${start} --host 127.0.0.1 --port 0`)
  const shown = await open(await eventually(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(printed())![0]))
  await eventually(async () => expect(await shown()).toBe(`${REPORT.bytes} 42`))
  fixture.write(EDIT)
  await eventually(async () => expect(await shown()).toBe(`${EDITED_BYTES} 42`))
})

test('npm test runs a spec on the generated code', async () => {
  const fixture = await project()
  fixture.write({
    'src/app/app.spec.ts': `import { App } from './app'
it('round-trips', () => expect([new App().bytes, new App().digits]).toEqual(['${REPORT.bytes}', [4, 2]]))`,
  })
  expect(await fixture.run(`${QUIET} npm test -- --watch=false`)).toMatch(/Tests +1 passed/)
})
