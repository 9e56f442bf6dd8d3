import type { Topology } from 'topojson-specification'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Samples } from '../case.js'

export const Root = derive<Topology>()

export function samples(files: Files): Samples<Topology> {
  return samplesFrom(files.list('world-atlas', /-110m\.json$/), files.json<Topology>)
}
