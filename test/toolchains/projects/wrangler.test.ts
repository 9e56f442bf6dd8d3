import { expect, test } from 'vitest'
import { EDIT, EDITED_BYTES, OUTPUT, REPORT } from '../expected.js'
import { type Fixture, snippet } from '../fixture.js'
import { eventually, initialize, projectOf } from './ready.js'

const BASE = { name: 'station', main: 'src/index.ts', compatibility_date: '2025-09-01' }
const CONFIGS = {
  'wrangler.toml': Object.entries(BASE)
    .map(([key, value]) => `${key} = "${value}"\n`)
    .join(''),
  'wrangler.json': JSON.stringify(BASE),
  'wrangler.jsonc': `// A comment.\n${JSON.stringify(BASE, null, '\t')}`,
}

/** Nothing may leave the machine. The banner is what checks for updates. */
const wrangler = (fixture: Fixture, args: string): string =>
  [
    'env WRANGLER_SEND_METRICS=false WRANGLER_SEND_ERROR_REPORTS=false WRANGLER_HIDE_BANNER=true',
    'WRANGLER_NO_SKILLS_UPDATE_PROMPTS=true CLOUDFLARE_CF_FETCH_ENABLED=false npm_config_update_notifier=false CI=1',
    `HOME='${fixture.path('.home')}' XDG_CONFIG_HOME='${fixture.path('.home')}' wrangler ${args}`,
  ].join(' ')

async function project(config: keyof typeof CONFIGS) {
  const fixture = projectOf({
    [config]: CONFIGS[config],
    'package.json': { scripts: { deploy: 'wrangler deploy', dev: 'wrangler dev' } },
    'tsconfig.json': {
      compilerOptions: {
        target: 'es2022',
        module: 'es2022',
        moduleResolution: 'bundler',
        noEmit: true,
        strict: true,
        paths: { '@/*': ['./src/*'] },
      },
    },
    'src/motto.txt': 'onward',
    'src/index.ts': `import motto from './motto.txt'
import { report } from './report'
import { Station } from '@/station'
export default {
  fetch: (request: Request) => request.url.endsWith('/fail') ? Station.prototype.fail() : Response.json({ ...report(), motto }),
}`,
  })
  await initialize(fixture)
  return fixture
}

async function serve(fixture: Fixture, args: string) {
  const printed = fixture.start(
    wrangler(
      fixture,
      `dev ${args} --local --ip 127.0.0.1 --port 0 --inspector-ip 127.0.0.1 --inspector-port 0`,
    ),
  )
  const url = await eventually(() => /Ready on (http:\/\/127\.0\.0\.1:\d+)/.exec(printed())![1])
  const get = async (path = '/') => (await fetch(url + path, { signal: AbortSignal.timeout(20_000) })).text()
  return { printed, get }
}

test.each(['wrangler.toml', 'wrangler.json'] as const)(
  'with %s, what would be deployed runs in workerd',
  async (config) => {
    const fixture = await project(config)
    if (config === 'wrangler.toml') expect(fixture.read(config)).toBe(snippet(config))
    await fixture.run(wrangler(fixture, 'deploy --dry-run --outdir out'))
    fixture.write({ 'built.json': { ...BASE, main: 'out/index.zerive.js', no_bundle: true } })
    const { get } = await serve(fixture, '-c built.json')
    await eventually(async () => expect(JSON.parse(await get())).toEqual({ ...REPORT, motto: 'onward' }))

    fixture.write({ 'src/level.ts': 'export type Level = symbol' })
    await expect(fixture.run(wrangler(fixture, 'deploy --dry-run'))).rejects.toThrow(/error ZR1\d{3}/)
  },
)

test('wrangler dev follows a type behind `import type`, and points at the line that threw', async () => {
  const fixture = await project('wrangler.jsonc')
  const { printed, get } = await serve(fixture, '')
  await eventually(async () => expect(await get()).toContain(REPORT.bytes))
  // Only once, since each edit makes Wrangler abandon the build that is under way.
  fixture.write(EDIT)
  await eventually(async () => expect(await get()).toContain(EDITED_BYTES))
  await eventually(async () => expect((await get('/fail')) + printed()).toContain(`src/${OUTPUT.thrownAt}:`))
})
