import { parse, toPlainObject, type CssNodePlain } from 'css-tree'
import { derive } from 'zerive'
import type { Files, Samples } from '../case.js'

export const Root = derive<CssNodePlain>()

export function samples(files: Files): Samples<CssNodePlain> {
  const tree = (text: string) => toPlainObject(parse(text, { positions: true }))
  return {
    normalize: tree(files.text('normalize.css/normalize.css')),
    functions: tree(
      'li:nth-child(2n + 1) > a { width: calc(100% - 2em) !important; background: url(a.png) #fff }',
    ),
  }
}
