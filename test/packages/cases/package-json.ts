import type { PackageJson } from 'type-fest'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Property, type Samples } from '../case.js'

export const Root = derive<PackageJson>({ records: 'ordered' })

// Node takes the first condition that matches.
export const ordered = /^\.(exports|imports)\b/

export function undeclared({ path }: Property): boolean {
  return /^\.(contributors\[\d+\]\.githubUsername|maintainers\[\d+\]\.web)$/.test(path)
}

/** npm allows a list of funders, and the type only one. */
export function refusedAt(_name: string, { funding }: PackageJson): RegExp | undefined {
  return Array.isArray(funding) ? /funding/ : undefined
}

export function samples(files: Files): Samples<PackageJson> {
  const manifests = files.packages.map((folder) => `${folder}/package.json`)
  return samplesFrom(manifests, files.json<PackageJson>)
}
