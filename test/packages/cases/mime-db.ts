import type { MimeDatabase } from 'mime-db'
import { derive } from 'zerive'
import type { Files, Samples } from '../case.js'

export const Root = derive<MimeDatabase>()

export function samples(files: Files): Samples<MimeDatabase> {
  return { all: files.json('mime-db/db.json') }
}
