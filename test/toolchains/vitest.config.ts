import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/toolchains/*.test.ts', 'test/toolchains/projects/*.test.ts'],
    globalSetup: 'test/toolchains/setup.ts',
    maxWorkers: 2,
    testTimeout: 180_000,
    // An install from git fetches all the build tools, and builds the package.
    hookTimeout: 600_000,
  },
})
