import type { TsConfigJson } from 'type-fest'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Property, type Samples } from '../case.js'

export const Root = derive<TsConfigJson>()

export function undeclared({ path }: Property): boolean {
  return path === '.$schema' || path === '._version'
}

export function samples(files: Files): Samples<TsConfigJson> {
  const configs = files.packages.flatMap((folder) => files.list(folder, /^tsconfig\.json$/))
  return samplesFrom(configs, files.json<TsConfigJson>)
}
