import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'

/** What rkyv recorded for one sample. test/rust/src/fixtures.rs writes it. */
export interface Fixture {
  /** `==` against each sample of the case: `y` or `n`. */
  readonly equal: string
  /** `partial_cmp` likewise: one of `<=>?`, or `-` for a type that has no order. */
  readonly order: string
  /** `hex:BYTES`, or `sha256:DIGEST:LENGTH` for a large archive. */
  readonly archive: string
}

const DIRECTORY = new URL('../rust/fixtures/', import.meta.url)

export function recordedFamilies(): string[] {
  return readdirSync(DIRECTORY).map((file) => file.replace(/\.txt$/, ''))
}

export function readFixtures(family: string): Map<string, Fixture[]> {
  const cases = new Map<string, Fixture[]>()
  const text = readFileSync(new URL(`${family}.txt`, DIRECTORY), 'utf8')
  for (const line of text.trim().split(/\r?\n/)) {
    const [name, equal, order, archive] = line.split(' ') as [string, string, string, string]
    cases.set(name, [...(cases.get(name) ?? []), { equal, order, archive }])
  }
  return cases
}

export function toHex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex')
}

export function fromHex(hex: string): Uint8Array {
  return new Uint8Array(Buffer.from(hex, 'hex'))
}

/** The bytes, in the form in which the fixture holds its own. */
export function inFormOf({ archive }: Fixture, bytes: Uint8Array): string {
  return archive.startsWith('hex:')
    ? `hex:${toHex(bytes)}`
    : `sha256:${createHash('sha256').update(bytes).digest('hex')}:${bytes.length}`
}

/** Undefined where only a digest is stored. */
export function storedBytes({ archive }: Fixture): Uint8Array | undefined {
  return archive.startsWith('hex:') ? fromHex(archive.slice('hex:'.length)) : undefined
}
