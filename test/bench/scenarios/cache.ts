// Each takes a folder that holds the document as JSON, and reads one version of it.
import { strictEqual } from 'node:assert'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { derive, type Archived, type Input, type Type } from 'zerive'
import { createCachedClient } from 'zerive/http-cache'
import type { Packument, Version } from '../datasets/registry.js'
import type { Scenario } from '../harness/race.js'

const VERSION = '12.7.3'
const READS = 30

function timed(read: () => Promise<string>): () => Promise<number> {
  return async () => {
    const start = performance.now()
    for (let i = 0; i < READS; i++)
      strictEqual(await read(), `https://example.com/widgets/-/widgets-${VERSION}.tgz`)
    return ((performance.now() - start) * 1e6) / READS
  }
}

export const json: Scenario = async (folder) =>
  timed(async () => {
    const { versions } = JSON.parse(await readFile(join(folder, 'widgets.json'), 'utf8')) as Packument
    return versions[VERSION]!.dist.tarball
  })

function cached<T>(
  type: Type<T>,
  transform: (document: Packument) => Input<T>,
  tarballOf: (view: Archived<T>) => string,
): Scenario {
  return async (folder) => {
    const body = await readFile(join(folder, 'widgets.json'))
    // A second request would fail, since this body can be read only once.
    const response = new Response(body, { headers: { 'cache-control': 'max-age=3600' } })
    const client = createCachedClient({ dir: join(folder, type.name), fetch: async () => response })
    const parse = async (answer: Response): Promise<Input<T>> => transform((await answer.json()) as Packument)
    return timed(async () => tarballOf(await client.get(type, 'https://example.com/widgets', parse)))
  }
}

/** The document's own shape, in which each version's dependencies are a hash table. */
export const tables = cached(
  derive<Packument>(),
  (document) => document,
  ({ versions }) => versions.get(VERSION)!.dist.tarball,
)

interface Listed {
  name: string
  versions: Map<string, Omit<Version, 'dependencies'> & { dependencies: [string, string][] }>
}

/** All the same data, with the dependencies as the lists that a resolver walks. */
export const lists = cached(
  derive<Listed>(),
  ({ name, versions }) => ({
    name,
    versions: new Map(
      Object.entries(versions).map(([key, each]) => [
        key,
        { ...each, dependencies: Object.entries(each.dependencies) },
      ]),
    ),
  }),
  ({ versions }) => versions.get(VERSION)!.dist.tarball,
)

const BODY_BYTES = 50_000_000

/** So many callers at once each ask for 100 bytes of a large body on disk. */
function ranges(callers: number): Scenario {
  return async (folder) => {
    const url = 'https://example.com/video'
    const dir = join(folder, `ranges-${callers}`)
    const response = new Response(Buffer.alloc(BODY_BYTES, 'x'), {
      headers: { 'cache-control': 'max-age=3600' },
    })
    await (await createCachedClient({ dir, fetch: async () => response }).fetch(url)).arrayBuffer()
    const { fetch } = createCachedClient({ dir, offline: true })
    const read = async (at: number): Promise<void> => {
      const part = await fetch(url, { headers: { range: `bytes=${at}-${at + 99}` } })
      strictEqual(await part.text(), 'x'.repeat(100))
    }
    return async () => {
      const start = performance.now()
      await Promise.all(Array.from({ length: callers }, (_, i) => read(i * 1_000_000)))
      return (performance.now() - start) * 1e6
    }
  }
}

export const oneRange = ranges(1)
export const manyRanges = ranges(30)
