import type { CompatData } from '@mdn/browser-compat-data'
import { derive } from 'zerive'
import type { Files, Samples } from '../case.js'

export const Root = derive<CompatData>()

export function samples(files: Files): Samples<CompatData> {
  return { all: files.json('@mdn/browser-compat-data/data.json') }
}
