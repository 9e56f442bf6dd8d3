import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

const hashOf = (text: string | undefined): string =>
  text === undefined ? '' : createHash('sha256').update(text).digest('base64url')

/**
 * What a project's generated code was made from, and what it came to. The compiler's own build info will not do:
 * it looks only at the declarations of direct references, and is the same after a plain `tsc -b`.
 * Without a record that holds, a project is built again, so one that is lost or cannot be written costs only time.
 */
export class BuildRecord {
  private readonly path: string | undefined

  constructor(
    configPath: string,
    private readonly system: ts.System,
  ) {
    const modules = ts.findConfigFile(
      dirname(configPath),
      (path) => ts.sys.directoryExists(path),
      'node_modules',
    )
    this.path = modules && join(modules, '.cache/zerive/builds', `${hashOf(configPath)}.json`)
  }

  holds(): boolean {
    if (!this.path) return false
    try {
      const files = JSON.parse(readFileSync(this.path, 'utf8')) as [string, string][]
      return files.every(([name, hash]) => hashOf(this.system.readFile(name)) === hash)
    } catch {
      return false
    }
  }

  /** Sources count with the text that was compiled, since they may have been saved again by now. */
  save(program: ts.Program, others: readonly string[]): void {
    // Declarations count as they are on disk, since a program may hold others in their place.
    const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file))
    const sources = files.filter((file) => !file.isDeclarationFile)
    const texts = new Map<string, string | undefined>(sources.map(({ fileName, text }) => [fileName, text]))
    // This module stands for the generator: once bundled, it names the other chunks by their hashes.
    for (const name of [...files.map(({ fileName }) => fileName), ...others, fileURLToPath(import.meta.url)])
      if (!texts.has(name)) texts.set(name, this.system.readFile(name))
    this.store((path) => {
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(path, JSON.stringify([...texts].map(([name, text]) => [name, hashOf(text)])))
    })
  }

  drop(): void {
    this.store((path) => rmSync(path, { force: true }))
  }

  private store(action: (path: string) => void): void {
    try {
      if (this.path) action(this.path)
    } catch {
      // A read-only node_modules. A record that stays there holds only for the files that it was made from.
    }
  }
}
