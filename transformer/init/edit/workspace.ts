import { accessSync, constants, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { InitError } from './outcome.js'

interface Encoding {
  readonly mark: Buffer
  decode(bytes: Buffer): string
  encode(text: string): Buffer
}

const encoding = (name: BufferEncoding, ...mark: number[]): Encoding => ({
  mark: Buffer.from(mark),
  decode: (bytes) => bytes.toString(name),
  encode: (text) => Buffer.from(text, name),
})

const UTF8 = encoding('utf8')
/** Stands for any legacy code page: it gives every byte back as it was, and we add only ASCII. */
const BYTES = encoding('latin1')
const ENCODINGS: readonly Encoding[] = [
  encoding('utf8', 0xef, 0xbb, 0xbf),
  encoding('utf16le', 0xff, 0xfe),
  {
    mark: Buffer.from([0xfe, 0xff]),
    decode: (bytes) =>
      Buffer.from(bytes.subarray(0, bytes.length & ~1))
        .swap16()
        .toString('utf16le'),
    encode: (text) => Buffer.from(text, 'utf16le').swap16(),
  },
  UTF8,
]

interface Document {
  readonly text: string
  readonly encoding: Encoding
}

function decode(bytes: Buffer): Document {
  for (const encoding of ENCODINGS) {
    const text = encoding.decode(bytes.subarray(encoding.mark.length))
    if (encode({ text, encoding }).equals(bytes)) return { text, encoding }
  }
  return { text: BYTES.decode(bytes), encoding: BYTES }
}

function encode({ text, encoding }: Document): Buffer {
  return Buffer.concat([encoding.mark, encoding.encode(text)])
}

/** A project's files. Edits are held back until `save`, so that a fault in one file leaves all as they were. */
export class Workspace {
  private readonly documents = new Map<string, Document>()
  private readonly edited = new Map<string, Document>()
  private readonly removed = new Set<string>()

  constructor(private readonly root: string) {}

  path(name: string): string {
    return resolve(this.root, name)
  }

  nameOf(path: string): string {
    return relative(this.root, path)
  }

  has(name: string): boolean {
    return this.documents.has(this.path(name)) || this.onDisk(name)
  }

  /** Without the byte order mark, which `save` puts back. */
  read(name: string): string {
    const path = this.path(name)
    const document = this.documents.get(path) ?? decode(attempt('read', name, () => readFileSync(path)))
    this.documents.set(path, document)
    return document.text
  }

  write(name: string, text: string): void {
    const document = { text, encoding: this.documents.get(this.path(name))?.encoding ?? UTF8 }
    this.documents.set(this.path(name), document)
    this.edited.set(name, document)
  }

  /** For what a tool can write again. */
  remove(name: string): void {
    this.removed.add(name)
  }

  save(): void {
    for (const name of this.edited.keys()) {
      attempt('write', name, () =>
        accessSync(this.onDisk(name) ? this.path(name) : this.root, constants.W_OK),
      )
    }
    for (const name of this.removed) attempt('delete', name, () => rmSync(this.path(name), { force: true }))
    for (const [name, document] of this.edited) {
      attempt('write', name, () => writeFileSync(this.path(name), encode(document)))
    }
  }

  private onDisk(name: string): boolean {
    return attempt(
      'read',
      name,
      () => statSync(this.path(name), { throwIfNoEntry: false })?.isFile() ?? false,
    )
  }
}

function attempt<T>(verb: string, name: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    throw new InitError(`cannot ${verb} ${name}: ${(error as Error).message}`)
  }
}
