import type { u32 } from 'zerive'
import { Random } from './random.js'

/** Like the abbreviated metadata of a package in an npm registry. */
export interface Packument {
  name: string
  versions: Record<string, Version>
}

export interface Version {
  version: string
  dependencies: Record<string, string>
  engines: { node: string }
  deprecated?: string
  dist: { tarball: string; shasum: string; integrity: string; fileCount: u32; unpackedSize: u32 }
}

const DEPENDENCIES = [
  'ansi-styles',
  'debug',
  'glob',
  'minimatch',
  'ms',
  'picomatch',
  'resolve',
  'semver',
  'tslib',
  'yargs',
]

export function createPackument(count: number): Packument {
  const random = new Random(10)
  const noise = (size: number): Buffer => Buffer.from(random.list(size, () => random.integer(0, 255)))
  const range = (): string => `^${random.integer(0, 12)}.${random.integer(0, 20)}.${random.integer(0, 9)}`
  const versions = Array.from({ length: count }, (_, i): Version => {
    const version = `${Math.floor(i / 200)}.${Math.floor(i / 10) % 20}.${i % 10}`
    return {
      version,
      dependencies: Object.fromEntries(
        random.list(random.integer(0, 8), () => [random.pick(DEPENDENCIES), range()]),
      ),
      engines: { node: `>=${random.integer(8, 22)}` },
      deprecated: random.integer(0, 19) === 0 ? 'This version is no longer supported.' : undefined,
      dist: {
        tarball: `https://example.com/widgets/-/widgets-${version}.tgz`,
        shasum: noise(20).toString('hex'),
        integrity: `sha512-${noise(64).toString('base64')}`,
        fileCount: random.integer(5, 400),
        unpackedSize: random.integer(1e4, 1e7),
      },
    }
  })
  return { name: 'widgets', versions: Object.fromEntries(versions.map((each) => [each.version, each])) }
}
