import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import ts from 'typescript'
import { programOf } from '../../transformer/frontend/fixtures/program.js'
import { createContext } from '../../transformer/frontend/index.js'

/** One program for all the sources of a test file, since making one is most of what these tests cost. */
export function compile(sources: readonly string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'zerive-commands-'))
  try {
    const paths = sources.map((source, index) => {
      const path = join(folder, `${index}.cts`)
      writeFileSync(path, source)
      return path
    })
    const program = programOf(paths)
    return { cx: createContext(ts, program), files: paths.map((path) => program.getSourceFile(path)!) }
  } finally {
    rmSync(folder, { recursive: true })
  }
}
