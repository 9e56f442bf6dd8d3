import ts from 'typescript'

/** Parsed files, kept from one program to the next. Parsing and binding are most of a program's cost. */
export class SourceCache {
  private readonly files = new Map<string, ts.SourceFile>()
  /** The text of each file as of this build: read from disk once, or handed over by the bundler. */
  private readonly texts = new Map<string, string | undefined>()

  /** Makes the next program look at the disk again. Files that turn out the same are not parsed again. */
  invalidate(): void {
    this.texts.clear()
  }

  setText(fileName: string, text: string): void {
    this.texts.set(fileName, text)
  }

  get(fileName: string, options: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    if (!this.texts.has(fileName)) this.texts.set(fileName, ts.sys.readFile(fileName))
    const text = this.texts.get(fileName)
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
