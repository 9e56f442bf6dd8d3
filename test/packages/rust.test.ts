// Real rkyv validates each archive and writes it again, and what it wrote must still be the data.
import { join } from 'node:path'
import { test } from 'vitest'
import { root, run, write } from '../docs/project.js'
import { buildCase, checkCase, folder } from './project.js'

const TARGET = join(root, 'test/rust/target')
const RELAY = join(TARGET, 'debug', process.platform === 'win32' ? 'rkyv-relay.exe' : 'rkyv-relay')

test.for(['geojson', 'estree', 'mdast', 'mime-db'])('%s passes through rkyv', async (name) => {
  const project = await buildCase(name)
  const cli = join(root, 'dist/esm/packages/cli/main.js')
  const types = await run(project, process.execPath, cli, 'rust', '-p', '.', join(folder, `cases/${name}.ts`))
  write(join(folder, 'dist/types.rs'), types)
  await run(join(folder, 'rkyv'), 'cargo', 'build', '--quiet', '--locked', '--target-dir', TARGET)

  await checkCase(name, RELAY)
})
