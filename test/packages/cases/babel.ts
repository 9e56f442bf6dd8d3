import { parse } from '@babel/parser'
import type { Program } from '@babel/types'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Property, type Samples } from '../case.js'

export const Root = derive<Program>()

export function undeclared({ owner, key }: Property): boolean {
  return ['ObjectProperty.method', 'ClassMethod.id'].includes(`${owner.type}.${key}`)
}

export function samples(files: Files): Samples<Program> {
  const paths = ['@jridgewell/trace-mapping/src/trace-mapping.ts', 'topojson-client/src/feature.js']
  return samplesFrom(
    paths,
    (path) =>
      parse(files.text(path), { sourceType: 'module', sourceFilename: path, plugins: ['typescript'] })
        .program,
  )
}
