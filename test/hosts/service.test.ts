import { expect, test } from 'vitest'
import { mayUseZerive } from '../../transformer/hosts/compile/candidate.js'
import { formatDiagnostic } from '../../transformer/hosts/compile/diagnostics.js'
import { Project } from '../../transformer/hosts/compile/project.js'
import { ProjectService } from '../../transformer/hosts/compile/service.js'
import { readConfig } from '../../transformer/hosts/compile/tsconfig.js'
import { SAMPLE } from './sample.js'
import { Sandbox, tsconfig } from './sandbox.js'

const transform = (service: ProjectService, sandbox: Sandbox, name: string) =>
  service.transform(sandbox.path(name), sandbox.read(name))

const ALIASED = {
  'config/base.json': tsconfig({ paths: { '~/*': ['../src/*'] } }, {}),
  'src/level.ts': SAMPLE['src/level.ts'],
  'test/stray.ts': `import { derive } from 'zerive'
import type { Level } from '~/level.js'
export const Levels = derive<Level[]>()`,
}

test.each([
  ['@Renamed class A {}', true],
  ['const A = renamed<B>()', true],
  ["const A = renamed<B>({ records: 'ordered' })", true],
  ["const A = z.renamed<B[]>(\n  { 'records': ORDER },\n)", true],
  ['const A = z.derive()', true],
  ['const a = useState<B>({ count: 0 })', false],
  ["const a = query({ records: 'ordered' })", false],
  ['/** @param a */ function f(a: number) {}', false],
  ['import a from "@scope/a"; new Map<string, number>()', false],
])('whether %j needs a type checker: %s', (text, expected) => {
  expect(mayUseZerive('a.ts', text)).toBe(expected)
})

test('`derive` with options is found under a name that another module gave it', () => {
  const use = (options: string) => `import { make } from './names.js'
export const Exports = make<Record<string, string>>(${options})`
  const sandbox = new Sandbox({
    'tsconfig.json': tsconfig(),
    'src/names.ts': "export { derive as make } from 'zerive'",
    'src/ordered.ts': use("{ records: 'ordered' }"),
    'src/hashed.ts': use(''),
  })
  const service = new ProjectService()
  const [ordered, hashed] = ['src/ordered.ts', 'src/hashed.ts'].map((name) =>
    transform(service, sandbox, name),
  )
  expect(ordered.diagnostics).toEqual([])
  expect(ordered.output?.code).toContain('noteIndices')
  expect(hashed.output?.code).not.toContain('noteIndices')
})

test('a file outside `include` takes the nearest options, with `extends` and `paths`', () => {
  const sandbox = new Sandbox({
    ...ALIASED,
    'tsconfig.json': { extends: './config/base.json', include: ['src'] },
  })
  const { output, diagnostics, watchFiles } = transform(new ProjectService(), sandbox, 'test/stray.ts')
  expect(diagnostics).toEqual([])
  expect(output?.code).toContain('zerive/runtime')
  expect(watchFiles).toEqual(
    expect.arrayContaining(
      ['tsconfig.json', 'config/base.json', 'src/level.ts'].map((name) => sandbox.path(name)),
    ),
  )
})

test('the `tsconfig` option overrides the nearest one, and must exist', () => {
  const sandbox = new Sandbox({ ...ALIASED, 'tsconfig.json': tsconfig() })
  const messages = (name: string) =>
    transform(new ProjectService({ tsconfig: sandbox.path(name) }), sandbox, 'test/stray.ts').diagnostics.map(
      (diagnostic) => formatDiagnostic(diagnostic),
    )
  expect(messages('config/base.json')).toEqual([])
  expect(messages('missing.json')[0]).toMatch(/^error TS5083: Cannot read file .*missing\.json/)
})

test("someone else's decorators leave a file untouched", () => {
  const sandbox = new Sandbox({
    'tsconfig.json': tsconfig(),
    'src/a.ts': 'function Archive(_: unknown) {}\n@Archive\nexport class A {}',
  })
  expect(transform(new ProjectService(), sandbox, 'src/a.ts')).toMatchObject({
    output: undefined,
    diagnostics: [],
  })
})

test('a file is parsed again only if its text has changed', () => {
  const sandbox = new Sandbox({ ...SAMPLE, 'tsconfig.json': tsconfig() })
  const config = () => readConfig(sandbox.path('tsconfig.json')).parsed
  const project = new Project(config())
  const parse = (text: string) => project.rewrite(sandbox.path('src/point.ts'), text).file
  const first = parse(SAMPLE['src/point.ts'])
  project.refresh(config())
  expect(parse(SAMPLE['src/point.ts'])).toBe(first)

  const edited = `// from an earlier plugin\n${SAMPLE['src/point.ts']}`
  expect(parse(edited).text).toBe(edited)
})
