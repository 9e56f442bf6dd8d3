import ts from 'typescript'
import { DiskState } from './disk-state.js'

/** Parsed files, kept from one program to the next. Parsing and binding are most of a program's cost. */
export class SourceCache {
  private readonly files = new Map<string, ts.SourceFile>()
  private readonly texts = new Map<string, string | undefined>()
  private readonly disk = new DiskState()

  /** Whether any file has changed since it was read. The next program reads those again. */
  update(): boolean {
    const changed = this.disk.takeChanged()
    for (const fileName of changed) this.texts.delete(fileName)
    return changed.length > 0
  }

  textOf(fileName: string): string | undefined {
    if (!this.texts.has(fileName)) {
      this.disk.noteFile(fileName)
      this.texts.set(fileName, ts.sys.readFile(fileName))
    }
    return this.texts.get(fileName)
  }

  get(
    fileName: string,
    options: ts.ScriptTarget | ts.CreateSourceFileOptions,
    text: string | undefined = this.textOf(fileName),
  ): ts.SourceFile | undefined {
    if (text === undefined) {
      this.files.delete(fileName)
      return undefined
    }
    const format = typeof options === 'object' ? options.impliedNodeFormat : undefined
    let file = this.files.get(fileName)
    if (file?.text !== text || file.impliedNodeFormat !== format) {
      file = ts.createSourceFile(fileName, text, options)
      this.files.set(fileName, file)
    }
    return file
  }
}
