import { decodedMap, TraceMap, type DecodedSourceMap, type EncodedSourceMap } from '@jridgewell/trace-mapping'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Samples } from '../case.js'

type SourceMap = EncodedSourceMap | DecodedSourceMap

export const Root = derive<SourceMap>()

export function samples(files: Files): Samples<SourceMap> {
  const encoded = files.json<EncodedSourceMap>('@jridgewell/trace-mapping/dist/trace-mapping.mjs.map')
  return {
    ...samplesFrom(files.list('ajv/dist', /\.js\.map$/), files.json<SourceMap>),
    decoded: decodedMap(new TraceMap(encoded)) as DecodedSourceMap,
    'segments of each length': {
      version: 3,
      names: ['a'],
      sources: [null],
      mappings: [[[0], [2, 0, 0, 0], [4, 0, 0, 1, 0]], []],
    },
  }
}
