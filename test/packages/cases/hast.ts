import type { Root as Html } from 'hast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { toHast } from 'mdast-util-to-hast'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Samples } from '../case.js'

export const Root = derive<Html>()

export function samples(files: Files): Samples<Html> {
  const readmes = files.packages.flatMap((folder) => files.list(folder, /^readme\.md$/i))
  return samplesFrom(readmes, (path) => toHast(fromMarkdown(files.text(path))) as Html)
}
