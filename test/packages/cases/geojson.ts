import type { FeatureCollection } from 'geojson'
import { feature } from 'topojson-client'
import type { GeometryCollection, Topology } from 'topojson-specification'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Samples } from '../case.js'

export const Root = derive<FeatureCollection>()

export function samples(files: Files): Samples<FeatureCollection> {
  return samplesFrom(files.list('world-atlas', /-(50|110)m\.json$/), (path) => {
    const topology = files.json<Topology<Record<string, GeometryCollection>>>(path)
    return feature(topology, topology.objects.countries ?? topology.objects.land)
  })
}
