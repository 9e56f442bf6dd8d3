import { defineConfig } from 'vitest/config'

export default defineConfig({
  // An install from git fetches all the build tools, and builds the package.
  test: { include: ['test/install/*.test.ts'], testTimeout: 120_000, hookTimeout: 600_000 },
})
