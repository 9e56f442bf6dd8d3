// `npm test` runs examples/rust-exchange from a committed file. Here its Rust program takes part.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildExample } from '../docs/example.js'
import { root, run } from '../docs/project.js'

const example = join(root, 'examples/rust-exchange')

/** It builds beside the oracle, whose dependencies it shares. */
function warehouse(...args: string[]): Promise<string> {
  const flags = ['--quiet', '--release', '--locked', '--target-dir', join(root, 'test/rust/target')]
  return run(join(example, 'rust'), 'cargo', 'run', ...flags, '--', ...args)
}

test('the Rust program still writes the committed stock, and reads our order', async () => {
  const project = await buildExample('rust-exchange')

  await warehouse('write', join(project, 'fresh.rkyv'))
  expect(readFileSync(join(project, 'fresh.rkyv'))).toEqual(readFileSync(join(example, 'stock.rkyv')))

  await run(project, process.execPath, 'dist/main.js')
  expect(await warehouse('read', join(project, 'dist/order.rkyv'))).toBe(
    'Order for Tromsø harbour\n65 of bolt M8\n42 of câble 2.5 mm²\n',
  )
}, 600_000)
