import { Archive, type Archived, type u32 } from 'zerive'
import type { CachedClient } from 'zerive/http-cache'
import type { Metadata } from './registry.js'

interface Release {
  version: string
  major: u32
  dependencies: [name: string, range: string][]
}

/** Only what resolving needs, sorted once when the response arrives. */
@Archive
class Releases {
  constructor(public newestFirst: Release[]) {}

  /** For a range such as `^4`. */
  best(this: Archived<Releases>, range: string): Archived<Release> | undefined {
    return this.newestFirst.find(({ major }) => major === Number(range.slice(1)))
  }
}

async function toReleases(response: Response): Promise<Releases> {
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`)
  const { versions } = (await response.json()) as Metadata
  const releases = Object.entries(versions).map(([version, { dependencies }]) => ({
    version,
    major: parseInt(version),
    dependencies: Object.entries(dependencies),
  }))
  return new Releases(releases.sort((a, b) => b.version.localeCompare(a.version, 'en', { numeric: true })))
}

export async function resolve(
  client: CachedClient,
  registry: string,
  name: string,
  range: string,
): Promise<string[]> {
  const { value, cacheStatus } = await client.load(Releases, `${registry}/${name}`, toReleases)
  const release = value.best(range)
  if (!release) throw new Error(`No version of ${name} fits ${range}`)
  const below = release.dependencies.map(([name, range]) => resolve(client, registry, name, range))
  return [`${name}@${release.version} (${cacheStatus})`, ...(await Promise.all(below)).flat()]
}
