import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { restoreConstants } from './constants.mjs'

/** Our chunks have no side effects, and bundlers warn about a bare import of such a file. */
const BARE_IMPORT = /^import "[./]+chunk-\w+\.js";\n/gm

/** Undoes what bundling did to the ES modules in `folder`, and should not have. */
export function tidy(folder) {
  for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'))) {
    const path = join(folder, name)
    writeFileSync(path, restoreConstants(readFileSync(path, 'utf8').replace(BARE_IMPORT, '')))
  }
}
