import type { JSONSchema7 } from 'json-schema'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Samples } from '../case.js'

export const Root = derive<JSONSchema7>()

export function samples(files: Files): Samples<JSONSchema7> {
  return samplesFrom(files.list('ajv/dist/refs', /\.json$/), files.json<JSONSchema7>)
}
