import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import type * as Zerive from 'zerive'

const TEXTS = [
  '',
  'short',
  'ASCII that lies out of line',
  'é',
  'déjà vu 🦀 €',
  '\ufeff',
  '\ufeffout of line',
  '\ufffd is a character too',
  '\0\0\0\0\0\0\0\0\0',
  'x'.repeat(9000),
  '\ufeff' + 'é'.repeat(9000),
  // Enough to need several of the windows from which ASCII strings are cut.
  ...Array.from({ length: 600 }, (_, index) => `${index % 7 ? 'plain' : 'façade'} text number ${index}`),
  // And of those for other text, with characters of every width lying across their ends.
  ...Array.from({ length: 900 }, (_, index) => `${'é€🦀'.repeat(index % 5)}номер ${index}`),
]

describe.each([
  ["Node's Buffer", Buffer],
  ['no Buffer', undefined],
  ["a Buffer that lacks Node's own methods", class extends Uint8Array {}],
])('with %s', (_, buffer) => {
  let z: typeof Zerive
  let Texts: Zerive.Type<string[]>

  // The runtime looks for Buffer once, as it loads.
  beforeAll(async () => {
    vi.resetModules()
    vi.stubGlobal('Buffer', buffer)
    z = await import('zerive')
    Texts = (await import('./fixtures/texts.js')).Texts
    vi.unstubAllGlobals()
  })
  afterAll(() => vi.restoreAllMocks())

  test('the web coders are used only in its place', () => {
    const encode = vi.spyOn(TextEncoder.prototype, 'encodeInto')
    z.toBytes(Texts, ['é'.repeat(100)])
    expect(encode.mock.calls.length > 0).toBe(buffer !== Buffer)
  })

  test('text is written as UTF-8', () => {
    const encoded = new TextEncoder().encode('déjà vu 🦀 €')
    expect(z.toBytes(Texts, ['déjà vu 🦀 €']).subarray(0, encoded.length)).toEqual(encoded)
  })

  test.each([ArrayBuffer, SharedArrayBuffer])('text comes back from %o, with a leading U+FEFF', (Memory) => {
    const archive = z.toBytes(Texts, TEXTS)
    const bytes = new Uint8Array<ArrayBufferLike>(new Memory(archive.length + 1), 1)
    bytes.set(archive)
    expect(z.fromBytes(Texts, bytes)).toEqual(TEXTS)
    expect([...z.access(Texts, bytes)]).toEqual(TEXTS)
    expect(z.equals(Texts, z.access(Texts, bytes), TEXTS)).toBe(true)
  })

  test.each(['é', '€', '🦀'])('runs of ASCII of any length come back from around %s', (wide) => {
    const run = (length) => '\x7fa\0Z~bcdef'.slice(0, length)
    const texts = Array.from({ length: 2000 }, (_, i) => {
      return `${run(i % 10)}${wide}${run(Math.floor(i / 10) % 10)}${wide}12345${run(i % 7)}`
    })
    // Each shift puts the end of a window at another place in a run or a character.
    for (let shift = 0; shift < 32; shift++) {
      const shifted = [`${wide}${'x'.repeat(8 + shift)}`, ...texts]
      expect(z.fromBytes(Texts, z.toBytes(Texts, shifted))).toEqual(shifted)
    }
  })

  test.each([0x80, 0xc3, 0xff])('the byte %i is found wherever it lies in a run of ASCII', (byte) => {
    const archive = z.toBytes(Texts, ['éabcdefghijklm', 'énopqrstuvwxyz'])
    for (const start of [2, 17]) {
      for (let offset = start; offset < start + 13; offset++) {
        expect(() => z.fromBytes(Texts, archive.with(offset, byte))).toThrow(
          expect.objectContaining({ code: 'INVALID_UTF8', offset }),
        )
      }
    }
  })

  test('two strings cannot share a character, although their bytes together are valid', () => {
    const bytes = z.toBytes(Texts, ['ééééééééxx', 'xxéééééééé'])
    bytes.set([0xc3, 0xa9], 17)
    expect(() => z.fromBytes(Texts, bytes)).toThrow(z.ValidationError)
    expect(() => z.access(Texts, bytes)).toThrow(z.ValidationError)
  })

  test('a buffer that is read again after a change gives the new text', () => {
    const bytes = z.toBytes(Texts, ['ééééééééa', 'ééééééééb'])
    expect(z.fromBytes(Texts, bytes)).toEqual(['ééééééééa', 'ééééééééb'])
    bytes.set(z.toBytes(Texts, ['ööööööööc', 'ööööööööd']))
    expect(z.fromBytes(Texts, bytes)).toEqual(['ööööööööc', 'ööööööööd'])
  })

  test.each([1, 100])('bad text after %i letters is refused both ways', (length) => {
    const letters = 'x'.repeat(length)
    expect(() => z.toBytes(Texts, [`${letters}\ud800`])).toThrow(z.SerializeError)
    const bytes = z.toBytes(Texts, [`${letters}é`])
    bytes[length] = 0xc0
    expect(() => z.fromBytes(Texts, bytes)).toThrow(z.ValidationError)
    expect(() => z.access(Texts, bytes)).toThrow(z.ValidationError)
  })
})

test('short strings are told apart, and checked, however many there are and however often they repeat', async () => {
  const z = await import('zerive')
  const { Texts } = await import('./fixtures/texts.js')
  const texts = [
    '\0'.repeat(8),
    ...Array.from({ length: 3000 }, (_, i) => `${i % 2 ? 'é' : 'same'}${i % 1000}`),
  ]
  expect(z.fromBytes(Texts, z.toBytes(Texts, texts))).toEqual(texts)
  const bad = z.toBytes(Texts, ['é']).with(1, 0x41)
  for (const _ of [1, 2]) expect(() => z.fromBytes(Texts, bad)).toThrow(z.ValidationError)
})
