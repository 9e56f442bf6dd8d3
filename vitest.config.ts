import { fileURLToPath } from 'node:url'
import { configDefaults, defineConfig } from 'vitest/config'
import zerive from './transformer/hosts/bundlers/vite.js'

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  plugins: [zerive()],
  resolve: {
    alias: [
      { find: /^zerive$/, replacement: fromRoot('packages/core/index.ts') },
      { find: /^zerive\/(runtime|reflect)$/, replacement: fromRoot('packages/core/$1.ts') },
      { find: /^zerive\/(stream|pack|packer|http-cache)$/, replacement: fromRoot('packages/$1/index.ts') },
    ],
  },
  test: {
    include: ['{packages,transformer,test}/**/*.test.ts'],
    // These need the network or minutes of time, and have scripts of their own.
    exclude: [...configDefaults.exclude, 'test/{toolchains,cache-proofs,packages,rust,bench}/**'],
    maxWorkers: 2,
    globalSetup: 'scripts/ensure-built.mjs',
    // Many tests start a compiler, which takes seconds on a busy machine.
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
})
