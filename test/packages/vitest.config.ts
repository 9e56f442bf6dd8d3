import { defineConfig } from 'vitest/config'
import base from '../../vitest.config.js'

export default defineConfig({
  ...base,
  test: {
    include: ['test/packages/*.test.ts', 'test/packages/check/*.test.ts'],
    globalSetup: 'test/packages/setup.ts',
    // The Rust tests build some of the cases again, into the same folders.
    fileParallelism: false,
    reporters: 'verbose',
    testTimeout: 600_000,
  },
})
