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

async function serve(sandbox: Sandbox, flags: string[]) {
  const child = spawn(process.execPath, [CLI, 'serve', 'out', '--port', '0', ...flags], {
    cwd: sandbox.root,
    env: plainEnvironment(),
    timeout: 30_000,
  })
  onTestFinished(() => void child.kill())
  return /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(child.stdout, 'data')))!
}

test('serve sends a 404 page and headers by path, and refuses a header that holds another', async () => {
  const { sandbox, zerive } = createSite()
  sandbox.write({ 'site/404.html': 'lost', 'site/_headers': '/*\n  A: file' })
  zerive('pack site out')
  const headers = ['B: max-age=1, c=d: e', '/users/:id=C: f=g', '*.js=D: h'].flatMap((text) => [
    '--header',
    text,
  ])
  const [url] = await serve(sandbox, ['--not-found', '--headers-file', ...headers])
  const response = await fetch(`${url}users/7`)
  expect([response.status, await response.text()]).toEqual([404, 'lost'])
  expect([...'abcd'].map((name) => response.headers.get(name))).toEqual([
    'file',
    'max-age=1, c=d: e',
    'f=g',
    null,
  ])
  expect(zerive(['serve', 'out', '--port', '0', '--header', 'A: 1\r\nB: 2'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not a valid header'),
  })
})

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
  ['serve out --header /*=A', 'PATTERN=Name: value'],
  ['serve out --port 70000', 'from 0 to 65535'],
])('%s fails with a reason', (line, reason) => {
  const { sandbox, zerive } = createSite()
  expect(zerive(line)).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(reason) })
  expect(sandbox.has('out')).toBe(false)
})

test('a path from the working directory is excluded, and a glob that excludes nothing is named', () => {
  const { zerive, bytesOf } = createSite()
  expect(zerive('pack site out --exclude site/index.html --exclude typo')).toMatchObject({
    status: 0,
    stderr: 'warning: The exclude glob "typo" matches nothing, so it has no effect.\n',
  })
  expect([...loadPack(bytesOf('out')).files.keys()]).toEqual(['/né w/app.js'])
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
  const [url, port] = await serve(sandbox, flags)
  expect(await (await fetch(`${url}né w/app.js`)).text()).toBe(SCRIPT)
  expect([(await fetch(url)).status, (await fetch(`${url}users/7`)).status]).toEqual([root, page])
  expect(zerive(`serve out --port ${port}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('EADDRINUSE'),
  })
})
