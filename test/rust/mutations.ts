import fc, { type Arbitrary } from 'fast-check'

type Edit = (bytes: Uint8Array) => Uint8Array

/** Bytes with a meaning of their own: tags, the marks of strings, and the limits of UTF-8. */
const TELLING_BYTES = [0, 1, 2, 8, 9, 0x7f, 0x80, 0x88, 0x89, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xff]
const TELLING_WORDS = [
  0,
  1,
  -1,
  -4,
  -8,
  0xd800,
  0x110000,
  2 ** 20 + 1,
  2 ** 21,
  2 ** 29,
  2 ** 30,
  2 ** 31 - 1,
  2 ** 31,
]

function editByte(position: number, change: (byte: number) => number): Edit {
  return (bytes) => bytes.map((byte, index) => (index === position % bytes.length ? change(byte) : byte))
}

function editWord(position: number, change: (word: number) => number): Edit {
  return (bytes) => {
    if (bytes.length < 4) return bytes
    const edited = bytes.slice()
    const data = new DataView(edited.buffer)
    const at = (position % (bytes.length >> 2)) * 4
    data.setInt32(at, change(data.getInt32(at, true)), true)
    return edited
  }
}

const position = fc.noBias(fc.nat())
const count = fc.constantFrom(1, 2, 3, 4, 8, 16)
const step = fc.tuple(count, fc.constantFrom(1, -1)).map(([size, sign]) => size * sign)

const edit: Arbitrary<Edit> = fc.oneof(
  fc.tuple(position, fc.nat(255)).map(([at, byte]) => editByte(at, () => byte)),
  fc.tuple(position, fc.constantFrom(...TELLING_BYTES)).map(([at, byte]) => editByte(at, () => byte)),
  fc.tuple(position, fc.nat(7)).map(([at, bit]) => editByte(at, (byte) => byte ^ (1 << bit))),
  fc.tuple(position, fc.constantFrom(...TELLING_WORDS)).map(([at, word]) => editWord(at, () => word)),
  fc.tuple(position, step).map(([at, delta]) => editWord(at, (word) => word + delta)),
  fc.oneof(
    count.map(
      (size): Edit =>
        (bytes) =>
          bytes.slice(size),
    ),
    count.map(
      (size): Edit =>
        (bytes) =>
          bytes.slice(0, -size),
    ),
    count.map(
      (size): Edit =>
        (bytes) =>
          Uint8Array.of(...new Uint8Array(size).fill(0xaa), ...bytes),
    ),
    count.map(
      (size): Edit =>
        (bytes) =>
          Uint8Array.of(...bytes, ...new Uint8Array(size)),
    ),
  ),
)

/** Every byte one step up and down, which finds each boundary, then `runs` series of random edits. */
export function mutantsOf(bytes: Uint8Array, seed: number, runs: number): Uint8Array[] {
  const steps = [...bytes.keys()].flatMap((at) =>
    [1, -1].map((delta) => [editByte(at, (byte) => byte + delta)]),
  )
  const series = fc.sample(fc.array(edit, { minLength: 1, maxLength: 3 }), { seed, numRuns: runs })
  return [...steps, ...series].map((edits) => edits.reduce((mutant, apply) => apply(mutant), bytes))
}
