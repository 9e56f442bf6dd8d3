import { readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY, Sandbox, tsconfig } from './sandbox.js'

const width = (type: string) => ({ 'src/width.ts': `export type Width = import('zerive').${type}` })

test("Vitest's cache on disk does not outlive a type behind `import type`", () => {
  const sandbox = new Sandbox({
    ...width('u8'),
    'tsconfig.json': tsconfig(),
    'vitest.config.js': `import zerive from 'zerive/vite'
const cache = { fsModuleCache: true, fsModuleCachePath: 'cache' }
export default { plugins: [zerive()], test: { experimental: cache, server: { deps: { external: [/dist.esm/] } } } }`,
    'src/size.ts': `import { derive, serializedSize } from 'zerive'
import type { Width } from './width.js'
export const size = serializedSize(derive<Width>(), 0)`,
    'src/size.test.ts': `import { test } from 'vitest'
import { size } from './size.js'
test('size', () => console.log(\`\${size} bytes\`))`,
  })
  symlinkSync(join(REPOSITORY, 'node_modules/vitest'), sandbox.path('node_modules/vitest'), 'junction')
  const run = () => sandbox.node('node_modules/vitest/vitest.mjs', 'run', '--reporter=default').output
  expect(run()).toContain('1 bytes')
  // The test file, which does not use Zerive.
  expect(readdirSync(sandbox.path('cache')).filter((name) => !name.startsWith('_'))).not.toEqual([])
  sandbox.write(width('u32'))
  expect(run()).toContain('4 bytes')
}, 120_000)
