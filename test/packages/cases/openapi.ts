import type { OpenAPIV3 } from 'openapi-types'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Property, type Samples } from '../case.js'

export const Root = derive<OpenAPIV3.Document>()

export function undeclared({ owner, key, path }: Property): boolean {
  // A reference has no other field, and a schema has no `$ref`. The writer takes whichever loses less.
  if ('$ref' in owner) return Object.keys(owner).length > 2 ? key === '$ref' : key !== '$ref'
  return /^(\.paths\.[^.]+\.(get|post|patch))?\.x-[\w-]+$/.test(path)
}

/** It has an array without `items`. */
export function refusedAt(name: string): RegExp | undefined {
  return name.endsWith('/schema-types.json') ? /schema/ : undefined
}

export function samples(files: Files): Samples<OpenAPIV3.Document> {
  return samplesFrom(files.list('@readme/oas-examples/3.0/json', /\.json$/), files.json<OpenAPIV3.Document>)
}
