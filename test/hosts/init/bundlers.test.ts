import { describe, expect, test } from 'vitest'
import { init } from '../../../transformer/init/index.js'
import { type Files, Sandbox } from '../sandbox.js'

/** Also checks that a second run has nothing to change. */
function initialized(files: Files) {
  const sandbox = new Sandbox(files)
  const outcomes = init(sandbox.root)
  expect(init(sandbox.root).filter(({ kind }) => kind !== 'ready')).toEqual(
    outcomes.filter(({ kind }) => kind === 'manual'),
  )
  const summary = outcomes.map(({ kind, file }) => `${kind} ${file.replace('\\', '/')}`)
  return { sandbox, outcomes, summary }
}

const running = (script: string): Files => ({ 'package.json': { scripts: { go: script } } })

/** `«text»` marks what init adds, and `‹text›` what it removes. */
const before = (marked: string) => marked.replace(/«[^»]*»|[‹›]/g, '')
const after = (marked: string) => marked.replace(/‹[^›]*›|[«»]/g, '')

const IMPORT = "«import withZerive from 'zerive/next'\n\n»"
const REQUIRE = "«const withZerive = require('zerive/next').default\n\n»"

test.for<[string, string]>([
  [
    'next.config.ts',
    `import type { NextConfig } from "next";«\nimport withZerive from "zerive/next";»\n
const nextConfig: NextConfig = {\n  /* options */\n};\n\nexport default «withZerive(»nextConfig«)»;\n`,
  ],
  ['next.config.mjs', `${IMPORT}export default «withZerive(»a(b({ ...base }), options)«)» // why\nstart()`],
  ['next.config.mjs', `${IMPORT}export default «withZerive(»async (phase) => ({})«)»`],
  ['next.config.mjs', `${IMPORT}export default «withZerive(»async function (phase) { return {} }«)»`],
  [
    'next.config.mts',
    `${IMPORT}‹export default ›async function config() { return {} }«\n\nexport default withZerive(config)»\n`,
  ],
  ['next.config.js', `${REQUIRE}/** @type {Config} */\nmodule.exports = «withZerive(»{}«)»`],
  [
    'next.config.js',
    `${REQUIRE}module.exports = {}\nmodule.exports = «withZerive(»watched(module.exports)«)»`,
  ],
  [
    'next.config.js',
    `${REQUIRE}if (a) module.exports = {}\nelse module.exports = b«\n\nmodule.exports = withZerive(module.exports)»\n`,
  ],
  [
    'next.config.js',
    `${REQUIRE}module.exports = {}\nmodule.exports.webpack = f«\n\nmodule.exports = withZerive(module.exports)»`,
  ],
  ['next.config.mjs', `import wrap from 'zerive/next'\nexport default «wrap(»{}«)»`],
  [
    'rsbuild.config.ts',
    `«import zerive from 'zerive/rsbuild'\n\n»export default mergeRsbuildConfig(base, { plugins: [«zerive(), »pluginReact()] })`,
  ],
  [
    'rspack.config.ts',
    `«import zerive from 'zerive/rspack'\n\n»export default defineConfig({ plugins: [«zerive(), »isDev && new Refresh()] })`,
  ],
  [
    'rolldown.config.mjs',
    `«import zerive from 'zerive/rolldown'\n\n»export default defineConfig([{ input«, plugins: [zerive()]» }])`,
  ],
  [
    'tsdown.config.ts',
    `«import zerive from 'zerive/rolldown'\n\n»export default defineConfig(() => ({ dts: true«, plugins: [zerive()]» }))`,
  ],
])('edits %s in its own style (%#)', ([name, marked]) => {
  const { sandbox, summary } = initialized({ [name]: before(marked) })
  expect(sandbox.read(name)).toBe(after(marked))
  expect(summary).toEqual([`changed ${name}`])
})

test.for<[string, string, string]>([
  ['next.config.mjs', "export { default } from './shared.js'", 'not found'],
  ['next.config.mjs', 'export default config\nconfig.webpack = f', 'after its export'],
  ['next.config.mjs', 'export default {', 'syntax errors'],
  ['tsdown.config.json', '{}', 'JSON cannot hold'],
])('leaves %s alone when it is `%s`', ([name, text, reason]) => {
  const { sandbox, outcomes } = initialized({ [name]: text })
  expect(sandbox.read(name)).toBe(text)
  expect(outcomes).toMatchObject([{ kind: 'manual', file: name, message: expect.stringContaining(reason) }])
})

test.for<[string, string]>([
  ['tsdown.config.js', "import z from 'zerive/rollup'\nexport default { plugins: [z()] }"],
  ['rspack.config.js', "import z from 'zerive/webpack'\nexport default { plugins: [z()] }"],
  ['webpack.config.js', "export default { module: { rules: [{ loader: 'zerive/loader' }] } }"],
])('does not add a second adapter to %s', ([name, text]) => {
  expect(initialized({ [name]: text }).summary).toEqual([`ready ${name}`])
})

describe('with no config', () => {
  test.for([
    ['next build', 'created next.config.mjs'],
    ['rsbuild build', 'created rsbuild.config.mjs'],
    ['tsdown', 'created tsdown.config.mjs'],
    ['tsdown --no-config', 'manual package.json'],
    ['rolldown src/main.ts', 'manual package.json'],
    ['rspack build', 'manual package.json'],
  ])('`%s` gives: %s', ([script, outcome]) => {
    expect(initialized(running(script!)).summary).toEqual([outcome])
  })

  test("Next's goes in the folder that its command names", () => {
    const { summary } = initialized({ ...running('next dev -p 3000 site'), 'site/app/page.tsx': '' })
    expect(summary).toEqual(['created site/next.config.mjs'])
  })
})
