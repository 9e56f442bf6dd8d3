import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { Fixture, snippet, TOOLS } from '../fixture.js'

const eventually = <T>(check: () => T, timeout = 90_000) => vi.waitFor(check, { timeout, interval: 400 })

const level = (type: string) => ({
  'lib/level.ts': `import type { ${type} } from 'zerive'\nexport type Level = ${type}\n`,
})
/** A level of 7 and the name "ab". */
const BYTES = { u8: '07000000' + '6162ffffffffffff', f32: '0000e040' + '6162ffffffffffff' }
const LEVEL = { u8: '07', f32: '0000e040' }

/** What create-next-app writes, and code that uses Zerive in each kind of module. */
const APP = {
  'next.config.ts': `import type { NextConfig } from 'next'
const nextConfig: NextConfig = {}
export default nextConfig`,
  'tsconfig.json': {
    compilerOptions: {
      target: 'ES2017',
      lib: ['dom', 'dom.iterable', 'esnext'],
      allowJs: true,
      skipLibCheck: true,
      strict: true,
      noEmit: true,
      esModuleInterop: true,
      module: 'esnext',
      moduleResolution: 'bundler',
      resolveJsonModule: true,
      isolatedModules: true,
      jsx: 'react-jsx',
      incremental: true,
      plugins: [{ name: 'next' }],
      paths: { '@/*': ['./*'] },
    },
    include: ['next-env.d.ts', '**/*.ts', '**/*.tsx', '.next/types/**/*.ts', '.next/dev/types/**/*.ts'],
    exclude: ['node_modules'],
  },
  ...level('u8'),
  'lib/station.ts': `import { Archive, fromBytes, toBytes } from 'zerive'
import type { Level } from './level'

@Archive
export class Station {
  level: Level = 7
  name = 'ab'

  fail(): never {
    throw new Error('failed')
  }
}

export const hex = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
export const report = () => hex(toBytes(Station, fromBytes(Station, toBytes(Station, new Station()))))
`,
  'app/layout.tsx': `export default function Layout({ children }: { children: React.ReactNode }) {
  return <html><body>{children}</body></html>
}`,
  'app/page.tsx': `import { report } from '@/lib/station'
import { Client } from './client'
export default function Page() {
  return <main><p id="server">{report()}</p><Client /></main>
}`,
  'app/client.tsx': `'use client'
import { useState } from 'react'
import { derive, toBytes } from 'zerive'
import type { Level } from '@/lib/level'
import { hex, report } from '@/lib/station'
const Levels = derive<Level>()
export function Client() {
  const [text] = useState(() => report() + ' ' + hex(toBytes(Levels, 7)))
  return <p id="client">{text}</p>
}`,
  'app/bytes/route.ts': `import { report } from '@/lib/station'
export const GET = () => new Response(report())`,
  'app/fail/route.ts': `import { Station } from '@/lib/station'
export const GET = () => new Station().fail()`,
}

/** Turbopack follows no link out of its root, so the packages that it bundles have to be in the project. */
function place(name: string, from: string, into: string): void {
  const source = [join(from, 'node_modules', name), join(TOOLS, name)].find(fs.existsSync)!
  const target = join(into, name)
  if (source.startsWith(join(from, 'node_modules')) || fs.existsSync(target)) return
  for (const path of fs.readdirSync(source, { recursive: true, encoding: 'utf8' })) {
    if (!fs.statSync(join(source, path)).isFile()) continue
    fs.mkdirSync(dirname(join(target, path)), { recursive: true })
    try {
      fs.linkSync(join(source, path), join(target, path))
    } catch {
      // The temporary folder is on another disk.
      fs.copyFileSync(join(source, path), join(target, path))
    }
  }
  const { dependencies = {} } = JSON.parse(fs.readFileSync(join(source, 'package.json'), 'utf8'))
  for (const dependency of Object.keys(dependencies)) place(dependency, source, into)
}

function project(flag: string, files: Record<string, string> = {}): Fixture {
  const fixture = new Fixture()
  fs.rmSync(fixture.path('src'), { recursive: true })
  const scripts = { build: `next build ${flag}` }
  fixture.write({ ...APP, 'package.json': { private: true, scripts }, ...files })
  for (const name of ['next', 'react', 'react-dom', 'typescript', '@types/react', '@types/node'])
    place(name, fixture.root, fixture.path('node_modules'))
  return fixture
}

const NEXT = 'env NEXT_TELEMETRY_DISABLED=1 node node_modules/next/dist/bin/next'

async function serve(fixture: Fixture, command: string) {
  const printed = fixture.start(`${NEXT} ${command} --hostname 127.0.0.1 --port 0`)
  const origin = await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(printed())![0])
  // With a limit, so that one request that is never answered cannot use up the time for polling.
  const get = async (path: string) =>
    (await fetch(origin + path, { signal: AbortSignal.timeout(40_000) })).text()
  async function gives(type: 'u8' | 'f32'): Promise<void> {
    const page = await get('/')
    expect(page).toContain(`<p id="server">${BYTES[type]}</p>`)
    expect(page).toContain(`<p id="client">${BYTES[type]} ${LEVEL[type]}</p>`)
    expect(await get('/bytes')).toBe(BYTES[type])
  }
  return { printed, get, gives }
}

/** The browser's copy of `Station`, which no page that the server renders would show to be stale. */
function browserCode(fixture: Fixture): string {
  return fs
    .readdirSync(fixture.path('.next/static'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.js'))
    .map((name) => fixture.read(`.next/static/${name}`))
    .find((text) => text.includes('Error("failed")'))!
}

describe.each([
  { bundler: 'Turbopack', flag: '', cache: '.next/cache/turbopack' },
  { bundler: 'webpack', flag: '--webpack', cache: '.next/cache/webpack' },
])('Next with $bundler', ({ flag, cache }) => {
  test('builds after init, and its cache follows a type behind `import type`', async () => {
    const fixture = project(flag)
    await fixture.run('zerive init')
    expect(await fixture.run('zerive init')).not.toMatch(/changed|created/i)

    await fixture.run(`${NEXT} build ${flag}`)
    expect(fixture.read('.next/server/app/index.html')).toContain(`<p id="server">${BYTES.u8}</p>`)
    expect(browserCode(fixture)).not.toContain('"f32"')
    expect(fs.readdirSync(fixture.path(cache))).not.toEqual([])

    fixture.write(level('f32'))
    await fixture.run(`${NEXT} build ${flag}`)
    await (await serve(fixture, 'start')).gives('f32')
    expect(browserCode(fixture)).toContain('"f32"')
  }, 300_000)

  test("dev follows a type, recovers from an error, keeps the project's own loaders, and maps a stack trace", async () => {
    const fixture = project(flag, {
      'shout.cjs': "module.exports = (text) => text.replace('quiet', 'LOUD')",
      'app/own/route.ts': `import { derive, toBytes } from 'zerive'
export const GET = () => new Response(toBytes(derive<string>(), 'quiet').slice(0, 4))`,
      'next.config.mjs': `const loader = import.meta.dirname + '/shout.cjs'
const wrap = (config) => async () => config
export default wrap({
  turbopack: { rules: { 'route.ts': { loaders: [loader] } } },
  webpack(config) {
    config.module.rules.push({ test: /route\\.ts$/, loader })
    return config
  },
})`,
    })
    fs.rmSync(fixture.path('next.config.ts'))
    await fixture.run('zerive init')
    const { get, gives, printed } = await serve(fixture, `dev ${flag}`)
    await eventually(() => gives('u8'))
    expect(await get('/own')).toBe('LOUD')

    await get('/fail')
    await eventually(() => expect(printed()).toMatch(/lib\/station\.ts:10:/))

    fixture.write(level('f32'))
    await eventually(() => gives('f32'))

    fixture.write({ 'lib/level.ts': "export type { Level } from './later'" })
    await eventually(async () => expect(await get('/')).toMatch(/ZR1\d{3}/))
    fixture.write({ 'lib/later.ts': level('u8')['lib/level.ts'] })
    await eventually(() => gives('u8'))
  }, 300_000)
})

test('with no config, the error of `next build` names Zerive and `zerive init`, which mends it', async () => {
  const fixture = project('')
  fs.rmSync(fixture.path('next.config.ts'))
  await expect(fixture.run(`${NEXT} build`)).rejects.toThrow(/without Zerive's transformer.*zerive init/)
  await fixture.run('zerive init')
  expect(fixture.read('next.config.mjs')).toBe(snippet('next.config.mjs'))
  await fixture.run(`${NEXT} build`)
  expect(fixture.read('.next/server/app/index.html')).toContain(`<p id="server">${BYTES.u8}</p>`)
})
