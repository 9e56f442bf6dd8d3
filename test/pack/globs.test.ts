import { readFileSync, symlinkSync } from 'node:fs'
import { relative } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { loadPack } from 'zerive/pack'
import { buildPack, packDirectory, packFiles, type PackOptions } from 'zerive/packer'
import { Sandbox } from '../hosts/sandbox.js'

const KEYS = ['private/a\nb/x.pem', 'private/keys.txt']
const ADMIN = ['app/(admin)/a.js', 'app/(admin)/b.css']
const ODD = ['a (1).txt', '[...slug].js', '{a,b}', 'c++ $1', 'cafe\u0301']
const NAMES = [...KEYS, ...ADMIN, ...ODD, 'index.html']

function createSite(names = NAMES) {
  const sandbox = new Sandbox(Object.fromEntries(names.map((name) => [`dist/${name}`, ''])))
  const [base, out] = [sandbox.path('dist'), sandbox.path('out')]
  symlinkSync('dist', sandbox.path('current'))
  async function pack(given: PackOptions, isListed = false) {
    const warnings: string[] = []
    const options = { brotli: false, onWarning: (text: string) => warnings.push(text), ...given }
    const listed = names.map((name) => `${base}/${name}`)
    await (isListed ? packFiles(base, listed, out, options) : packDirectory(base, out, options))
    const { files } = loadPack(readFileSync(out))
    return { files, warnings, missing: names.filter((name) => !files.has(`/${name}`)) }
  }
  const spell = (glob: string) =>
    glob.replace('ABSOLUTE', sandbox.root).replace('HERE', relative('.', sandbox.root))
  return { sandbox, pack, spell }
}

test.each<[string, string[]]>([
  ['HERE/dist/private', KEYS],
  ['./HERE/dist/private/', KEYS],
  ['ABSOLUTE/dist/private', KEYS],
  ['ABSOLUTE/current/private', KEYS],
  ['HERE\\dist\\private\\', KEYS],
  ['/app/..//private//', KEYS],
  ['HERE/dist/**/*.pem', [KEYS[0]!]],
  ['private\\keys.txt', [KEYS[1]!]],
  ['(admin)', ADMIN],
  ['\\(admin\\)', ADMIN],
  ['app/(admin)/*.{js,css}', ADMIN],
  ...ODD.map((name): [string, string[]] => [name.normalize(), [name]]),
])('%j names its files, in every option and form', async (glob, names) => {
  const { pack, spell } = createSite()
  for (const isListed of [false, true])
    expect(await pack({ exclude: [spell(glob)] }, isListed)).toMatchObject({ missing: names, warnings: [] })
  const { files } = await pack({ cacheControl: { '**': 'max-cache', [spell(glob)]: 'no-cache' } })
  expect(NAMES.filter((name) => files.get(`/${name}`)!.cacheControl === 'no-cache')).toEqual(names)
})

test('each glob that matches nothing is named, and one that only repeats another is not', async () => {
  const idle = ['Private', 'dist', '../elsewhere/private', '/keys.txt']
  const { missing, warnings } = await createSite().pack({
    exclude: ['*.html', 'index.*', ...idle],
    cacheControl: { 'robots.txt': 'no-cache' },
  })
  expect(missing).toEqual(['index.html'])
  expect(warnings.map((text) => /"(.*)" matches nothing/.exec(text)?.[1])).toEqual([...idle, 'robots.txt'])
})

test('a glob with two meanings covers both, and says so', async () => {
  const { sandbox, pack } = createSite(['secret'])
  const glob = sandbox.path('dist/secret')
  sandbox.write({ [`dist${glob}`]: '' })
  const { files, warnings } = await pack({ exclude: [glob] })
  expect([files.size, warnings]).toEqual([0, [expect.stringContaining(`${glob} as well as /secret`)]])
})

test('a warning goes to the process by default, and a handler that throws stops the packing', async () => {
  const emit = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  onTestFinished(() => emit.mockRestore())
  const { sandbox, pack } = createSite()
  const onWarning = (text: string) => expect.unreachable(text)
  await expect(pack({ exclude: ['typo'], onWarning })).rejects.toThrow('"typo"')
  expect(sandbox.has('out')).toBe(false)
  await pack({ exclude: ['typo'], onWarning: undefined })
  await buildPack([], { cacheControl: { other: 'no-cache' } })
  expect(emit.mock.calls.map(([text]) => /".*"/.exec(String(text))![0])).toEqual(['"typo"', '"other"'])
})
