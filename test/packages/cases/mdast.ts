import type { Root as Markdown } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Samples } from '../case.js'

export const Root = derive<Markdown>()

export function samples(files: Files): Samples<Markdown> {
  const readmes = files.packages.flatMap((folder) => files.list(folder, /^readme\.md$/i))
  return samplesFrom(readmes, (path) => fromMarkdown(files.text(path)))
}
