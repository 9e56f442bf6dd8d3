// Each configuration is a snippet of docs/setup.md, or a small change to one.
import { type Fixture, snippet, swap, TOOLS } from './fixture.js'

export interface Builder {
  readonly name: string
  configure?(fixture: Fixture): void
  /** Writes dist/main.js. */
  readonly build: string
  readonly watch: string
}

type Change = (text: string) => string

/** Writes a snippet, or for a CommonJS project the same with `require` and that format of output. */
function config(name: string, toCommonJs: Change, change: Change = (text) => text) {
  return (fixture: Fixture): void => {
    const text = change(snippet(name))
    const required = text
      .replace(/^import (.*) from (.*)$/gm, 'const $1 = require($2)')
      .replace("require('rollup-plugin-esbuild')", '$&.default')
      .replace('export default', 'module.exports =')
    fixture.write({ [name]: fixture.type === 'module' ? text : toCommonJs(required) })
  }
}

const cjsFormat: Change = (text) => swap(text, /format: 'esm?'/, "format: 'cjs'")

const rollup = (name: string, change?: Change): Builder => ({
  name: `Rollup with ${name}`,
  configure: config('rollup.config.js', cjsFormat, change),
  build: 'rollup -c --failAfterWarnings',
  watch: 'rollup -c --watch',
})

const webpack = (name: string, change?: Change): Builder => ({
  name: `webpack with ${name}`,
  configure: config('webpack.config.js', (text) => swap(text, /^ *(experiments|output):.*\n/gm, ''), change),
  build: 'webpack --fail-on-warnings',
  watch: 'webpack --watch',
})

const loader =
  (rule: string): Change =>
  (text) =>
    swap(text, /loader: 'esbuild-loader', options: \{.*?\}/, rule)

const tspc = (name: string, patch: string, compiler: string): Builder => {
  const command = `env TSP_COMPILER_TS_PATH='${TOOLS}/${compiler}' node '${TOOLS}/${patch}/bin/tspc.js' -p tsconfig.patch.json`
  return {
    name,
    configure(fixture) {
      fixture.write({ 'tsconfig.patch.json': snippet('tsconfig.patch.json') })
    },
    build: command,
    watch: `${command} --watch`,
  }
}

export const ZERIVE_BUILD: Builder = {
  name: 'zerive build',
  build: snippet('build.sh'),
  watch: 'zerive build --watch',
}

export const VITE: Builder = {
  name: 'vite build',
  configure: config('vite.config.js', (text) =>
    swap(text, 'sourcemap: true', "sourcemap: true, rolldownOptions: { output: { format: 'cjs' } }"),
  ),
  build: 'vite build',
  watch: 'vite build --watch',
}

export const ESBUILD: Builder = {
  name: 'esbuild',
  configure(fixture) {
    config('build.js', (text) => cjsFormat(swap(text, 'await ', '')))(fixture)
    const withContext = swap(snippet('build.js'), '{ build }', '{ context as build }')
    fixture.write({ 'watch.mjs': `${withContext.trimEnd()}.then((context) => context.watch())` })
  },
  build: 'node build.js',
  watch: 'node watch.mjs',
}

export const PATCHERS = [
  { ...tspc('ts-patch 4 with TypeScript 6', 'ts-patch', 'typescript'), version: /^Version 6\./ },
  { ...tspc('ts-patch 3 with TypeScript 5.9', 'ts-patch-3', 'typescript-5'), version: /^Version 5\.9\./ },
]

/** These check types as they build. */
export const CHECKERS = [
  rollup('@rollup/plugin-typescript', (text) =>
    swap(
      swap(text, 'rollup-plugin-esbuild', '@rollup/plugin-typescript'),
      'esbuild()',
      "esbuild({ module: 'preserve', moduleResolution: 'bundler' })",
    ).replaceAll('esbuild', 'typescript'),
  ),
  webpack('ts-loader', loader("loader: 'ts-loader'")),
]

export const BUILDERS: readonly Builder[] = [
  ZERIVE_BUILD,
  VITE,
  ESBUILD,
  { name: 'tsup', configure: config('tsup.config.js', cjsFormat), build: 'tsup', watch: 'tsup --watch' },
  rollup('rollup-plugin-esbuild'),
  webpack('esbuild-loader'),
  webpack('swc-loader', loader("loader: 'swc-loader', options: { jsc: { target: 'es2022' } }")),
  ...CHECKERS,
  ...PATCHERS,
]
