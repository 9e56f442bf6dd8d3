import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'tsup'

const pathsIn = (target) => (typeof target === 'string' ? [target] : Object.values(target).flatMap(pathsIn))

/** package.json is the only list of entries: `dist/<format>/a/b.js` in `exports` or `bin` comes from `a/b.ts`. */
export function entriesOf(format) {
  const { exports, bin } = JSON.parse(readFileSync('package.json', 'utf8'))
  const output = new RegExp(`^(?:\\./)?dist/${format}/(.+)\\.js$`)
  const names = pathsIn([exports, bin]).flatMap((path) => output.exec(path)?.[1] ?? [])
  return Object.fromEntries(names.map((name) => [name, `${name}.ts`]))
}

/**
 * The compiler loads when its first member is read, so no module may read one at its top level. It is required
 * because, to `import` CommonJS, Node first scans it for exports, which doubles the time that it takes to load.
 */
const requireCompiler = {
  name: 'require-compiler',
  setup(build) {
    build.onResolve({ filter: /^typescript$/ }, ({ path }) => ({ path, namespace: 'required' }))
    build.onLoad({ filter: /./, namespace: 'required' }, () => ({
      contents: `import { createRequire } from 'node:module'
        const load = () => (compiler = createRequire(import.meta.url)('typescript'))
        let compiler = new Proxy({}, { get: (_, name) => load()[name] })
        export { compiler as default }`,
    }))
  },
}

const SHARED = {
  config: false,
  outExtension: () => ({ js: '.js' }),
  target: 'es2022',
  tsconfig: 'tsconfig.build.json',
  removeNodeProtocol: false,
  silent: true,
}

/** Packs and the HTTP cache use our decorators, so our own plugin is built first, into `scratch`. */
async function bootstrap(scratch) {
  const entry = { plugin: 'transformer/hosts/bundlers/esbuild.ts' }
  await build({ ...SHARED, entry, format: 'esm', outDir: scratch, outExtension: () => ({ js: '.mjs' }) })
  const { default: zerive } = await import(pathToFileURL(resolve(scratch, 'plugin.mjs')).href)
  return zerive({ tsconfig: SHARED.tsconfig })
}

/** Writes the JavaScript of every entry to `esm` and `cjs` under `folder`. */
export async function bundle(folder, scratch) {
  const zerive = await bootstrap(scratch)
  for (const format of ['esm', 'cjs']) {
    await build({
      ...SHARED,
      entry: entriesOf(format),
      format,
      outDir: join(folder, format),
      // Entries share chunks, so `zerive` and `zerive/runtime` have one copy of the state between them.
      splitting: true,
      // `import.meta.url` for CommonJS. The shims for ESM would make `zerive` import Node's modules.
      shims: format === 'cjs',
      noExternal: [/^typescript$/],
      esbuildPlugins: [zerive, requireCompiler],
    })
  }
}
