import { mkdtempSync, rmSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createCachedClient } from 'zerive/http-cache'
import { packages, startRegistry } from './registry.js'
import { resolve } from './resolver.js'

let time = Date.now()
const now = (): number => time
const server = await startRegistry(now)
const registry = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
const dir = mkdtempSync(join(tmpdir(), 'registry-cache-'))

/** A new client each time, as each run of a package manager would have. */
async function install(when: string, offline = false): Promise<void> {
  const client = createCachedClient({ dir, now, offline })
  console.log(`${when}: ${(await resolve(client, registry, 'teapot', '^1')).join(', ')}`)
}

await install('first')
await install('again')

packages.kettle.versions['4.1.0'] = { dependencies: {} }
time += 3_600_000
await install('an hour later')

server.close()
time += 3_600_000
await install('offline', true)

rmSync(dir, { recursive: true })
