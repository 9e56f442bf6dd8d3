import { defineConfig } from 'vitest/config'
import base from '../../vitest.config.js'

export default defineConfig({
  ...base,
  test: {
    include: ['test/cache-proofs/*.test.ts'],
    globalSetup: 'scripts/ensure-built.mjs',
    // The suite counts seconds, so it gets the machine to itself.
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
})
