import * as esbuild from 'esbuild'
import * as vite from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import esbuildPlugin from '../../transformer/hosts/bundlers/esbuild.js'
import vitePlugin from '../../transformer/hosts/bundlers/vite.js'
import { EDIT, EDITED_OUTPUT, FAULTY, OUTPUT, SAMPLE } from './sample.js'
import { Sandbox, tsconfig } from './sandbox.js'

describe('esbuild', () => {
  const options = (sandbox: Sandbox, entry: string): esbuild.BuildOptions => ({
    entryPoints: [sandbox.path(entry)],
    outfile: sandbox.path('out.js'),
    bundle: true,
    format: 'esm',
    sourcemap: true,
    logLevel: 'silent',
    plugins: [esbuildPlugin()],
  })

  test('gives the same bytes, and follows a distant type when it rebuilds', async () => {
    const sandbox = new Sandbox({ ...SAMPLE, 'tsconfig.json': tsconfig() })
    const context = await esbuild.context(options(sandbox, 'src/main.ts'))
    onTestFinished(() => context.dispose())
    await context.rebuild()
    expect(sandbox.run('out.js')).toBe(OUTPUT)
    sandbox.write(EDIT)
    await context.rebuild()
    expect(sandbox.run('out.js')).toBe(EDITED_OUTPUT)
  })

  test('fails with all the errors of a file', async () => {
    const sandbox = new Sandbox({ ...FAULTY, 'tsconfig.json': tsconfig() })
    await expect(esbuild.build(options(sandbox, 'src/faulty.ts'))).rejects.toThrow(
      /faulty\.ts:4:3 - error ZR.*\n.*faulty\.ts:5:3 - error ZR/,
    )
  })
})

describe('Vite', () => {
  const config = (sandbox: Sandbox): vite.InlineConfig => ({
    root: sandbox.root,
    configFile: false,
    logLevel: 'silent',
    plugins: [vitePlugin()],
  })

  test('builds a project whose tsconfig has only references, with a BOM and CRLF', async () => {
    const sandbox = new Sandbox({
      ...SAMPLE,
      'src/reading.ts': '\uFEFF' + SAMPLE['src/reading.ts'].replaceAll('\n', '\r\n'),
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': tsconfig({ experimentalDecorators: true }),
    })
    await vite.build({ ...config(sandbox), build: { ssr: 'src/main.ts', sourcemap: true } })
    expect(sandbox.run('dist/main.js')).toBe(OUTPUT)
  })

  test('the dev server transforms a file again when a module that it imports changes its layout', async () => {
    const width = (type: string) => `import type { ${type} } from 'zerive'
export type Width = ${type}
export const zero = 0`
    const sandbox = new Sandbox({
      'tsconfig.json': tsconfig(),
      'src/width.ts': width('u8'),
      'src/size.ts': `import { derive, serializedSize } from 'zerive'
import { zero, type Width } from './width.js'
export const size = serializedSize(derive<Width>(), zero)`,
    })
    const server = await vite.createServer({
      ...config(sandbox),
      server: { middlewareMode: true, ws: false, watch: null },
      optimizeDeps: { noDiscovery: true },
    })
    onTestFinished(() => server.close())
    const size = async () => (await server.ssrLoadModule('/src/size.ts')).size
    expect(await size()).toBe(1)
    sandbox.write({ 'src/width.ts': width('u32') })
    server.watcher.emit('change', sandbox.path('src/width.ts'))
    await vi.waitFor(async () => expect(await size()).toBe(4), 10_000)
  })
})
