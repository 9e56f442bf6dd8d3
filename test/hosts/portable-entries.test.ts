import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { REPOSITORY } from './sandbox.js'

test.each(['zerive', 'zerive/stream', 'zerive/pack'])(
  '%s imports no dependency and no module of Node',
  async (entry) => {
    const { metafile } = await build({
      stdin: { contents: `export * from '${entry}'`, resolveDir: REPOSITORY },
      bundle: true,
      platform: 'browser',
      write: false,
      metafile: true,
      tsconfigRaw: {},
      absWorkingDir: REPOSITORY,
    })
    expect(Object.keys(metafile.inputs).filter((path) => !path.startsWith('dist/esm/'))).toEqual(['<stdin>'])
  },
)
