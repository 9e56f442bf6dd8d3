import type { CompatData } from '@mdn/browser-compat-data'
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { derive, toBytes } from 'zerive'

// The type is the package's own, as it is published.
export const Compat = derive<CompatData>()

const ARCHIVE = new URL('compat.rkyv', import.meta.url)

/** Only the first run parses the JSON. Delete the file after updating the package. */
export function archivedData(): Uint8Array {
  if (!existsSync(ARCHIVE)) {
    const data: CompatData = createRequire(import.meta.url)('@mdn/browser-compat-data')
    // Written aside, so that an interrupted run leaves no half of an archive.
    const draft = new URL(`compat.${process.pid}.tmp`, ARCHIVE)
    writeFileSync(draft, toBytes(Compat, data))
    renameSync(draft, ARCHIVE)
  }
  return readFileSync(ARCHIVE)
}
