import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { loadPack } from 'zerive/pack'
import { runPack } from '../../packages/cli/pack.js'
import { plainEnvironment } from '../environment.js'
import { REPOSITORY, Sandbox } from '../hosts/sandbox.js'
import { SCRIPT } from './site.js'

const CLI = join(REPOSITORY, 'dist/esm/packages/cli/main.js')

function createSite() {
  const sandbox = new Sandbox({ 'site/index.html': 'home', 'site/né w/app.js': SCRIPT })
  const zerive = (line: string | string[], input?: Buffer | string) => {
    const args = typeof line === 'string' ? line.split(' ') : line
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
      cwd: sandbox.root,
      env: plainEnvironment(),
      input,
      encoding: 'utf8',
    })
    return { status, stdout, stderr }
  }
  return { sandbox, zerive, bytesOf: (name: string) => readFileSync(sandbox.path(name)) }
}

test('every form of the command gives the same pack, and a summary', () => {
  const { zerive, bytesOf } = createSite()
  expect(zerive('pack site 0')).toEqual({
    status: 0,
    stdout: expect.stringMatching(
      /^Packed 2 files into 0: 2\.\d kB \(content 1\.9 kB, gzip \d+ B, Brotli \d+ B\)\.\n$/,
    ),
    stderr: '',
  })
  const list = '\uFEFFsite/index.html \r\n\r\n  \r\n./site/né w/app.js\r\n'
  zerive('pack directory-single site/ 1')
  zerive(['pack', 'files-cmd', '2', 'site', 'site/né w/app.js', 'site/index.html'])
  zerive('pack files-stdin site 3', list)
  zerive('pack files-stdin site 4', Buffer.from(list, 'utf16le'))
  for (const name of ['1', '2', '3', '4']) expect(bytesOf(name), name).toEqual(bytesOf('0'))
})

test.each([
  'pack FLAGS site out',
  'pack directory-single FLAGS site out',
  'pack directory-single site out FLAGS',
])('%s heeds its flags', (line) => {
  const { sandbox, zerive, bytesOf } = createSite()
  symlinkSync('index.html', sandbox.path('site/link'))
  const flags =
    '--use-gzip false --use-brotli=true --follow-links false --cache-control *.js=no-cache --exclude *.html'
  expect(zerive(line.replace('FLAGS', flags)).status).toBe(0)
  const files = Array.from(loadPack(bytesOf('out')).files.values())
  expect(files.map(({ gzip, brotli, cacheControl }) => [gzip, brotli !== null, cacheControl])).toEqual([
    [null, true, 'no-cache'],
  ])
})

test.each([
  ['pack --use-gzip maybe site out', 'Write true or false'],
  ['pack --cache-control *.js site out', 'Write GLOB=no-cache'],
  ['pack gone out', 'error: Cannot read gone: no such file or directory\n'],
  ['pack files-cmd out site package.json', 'error: package.json is outside the base folder site.\n'],
  ['serve package.json', 'error: package.json: This is not a pack'],
  ['serve out --port 70000', 'from 0 to 65535'],
])('%s fails with a reason', (line, reason) => {
  const { sandbox, zerive } = createSite()
  expect(zerive(line)).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(reason) })
  expect(sandbox.has('out')).toBe(false)
})

test('a terminal shows progress, which is cleared before the summary', async () => {
  const { sandbox } = createSite()
  const { isTTY } = process.stderr
  process.stderr.isTTY = true
  const written: unknown[] = []
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => written.push(text) > 0)
  vi.spyOn(console, 'log').mockImplementation((text) => written.push(text))
  await runPack({ directory: sandbox.path('site') }, sandbox.path('out'), {}).finally(() => {
    process.stderr.isTTY = isTTY
    vi.restoreAllMocks()
  })
  expect(written.map((text) => String(text).replace('\r\x1b[K', '').slice(0, 5))).toEqual([
    '1/2 /',
    '2/2 /',
    '',
    'Packe',
  ])
})

test.each([
  [[], 404, 404],
  [['--index'], 200, 404],
  [['--spa'], 200, 200],
])('serve %o listens on loopback', async (flags, root, page) => {
  const { sandbox, zerive } = createSite()
  zerive('pack site out')
  const child = spawn(process.execPath, [CLI, 'serve', 'out', '--port', '0', ...flags], {
    cwd: sandbox.root,
    env: plainEnvironment(),
    timeout: 30_000,
  })
  onTestFinished(() => void child.kill())
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(child.stdout, 'data')))!
  expect(await (await fetch(`${url}né w/app.js`)).text()).toBe(SCRIPT)
  expect([(await fetch(url)).status, (await fetch(`${url}users/7`)).status]).toEqual([root, page])
  expect(zerive(`serve out --port ${port}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('EADDRINUSE'),
  })
})
