import { pick, type Random } from './random.js'

/** May change its argument, which is a copy. */
type Edit = (bytes: Uint8Array, random: Random) => Uint8Array

/** Bytes with a meaning of their own: tags, control bytes, the marks of strings, and the limits of UTF-8. */
const TELLING_BYTES = [
  0, 1, 2, 5, 6, 8, 9, 0x7f, 0x80, 0x88, 0x89, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xff,
]
const TELLING_WORDS = [
  0,
  1,
  -1,
  -4,
  -8,
  0xd800,
  0x110000,
  10 ** 9,
  2 ** 20 + 1,
  2 ** 21,
  2 ** 29,
  2 ** 30,
  2 ** 31 - 1,
  2 ** 31,
]
const STEPS = [1, 2, 3, 4, 8, 16]

function editByte(change: (byte: number, random: Random) => number): Edit {
  return (bytes, random) => {
    const at = random(bytes.length)
    bytes[at] = change(bytes[at]!, random)
    return bytes
  }
}

function editWord(change: (data: DataView, at: number, other: number, random: Random) => number): Edit {
  return (bytes, random) => {
    const words = bytes.length >> 2
    if (words === 0) return bytes
    const data = new DataView(bytes.buffer)
    const at = random(words) * 4
    data.setInt32(at, change(data, at, random(words) * 4, random), true)
    return bytes
  }
}

function padded(bytes: Uint8Array, before: number, after: number): Uint8Array {
  const longer = new Uint8Array(before + bytes.length + after).fill(0xaa, 0, before)
  longer.set(bytes, before)
  return longer
}

const RESIZES: Edit[] = [
  (bytes, random) => bytes.slice(pick(random, STEPS)),
  (bytes, random) => bytes.slice(0, -pick(random, STEPS)),
  (bytes, random) => padded(bytes, pick(random, STEPS), 0),
  (bytes, random) => padded(bytes, 0, pick(random, STEPS)),
]

const EDITS: Edit[] = [
  editByte((_, random) => random(256)),
  editByte((_, random) => pick(random, TELLING_BYTES)),
  editByte((byte, random) => byte ^ (1 << random(8))),
  editWord((_data, _at, _other, random) => pick(random, TELLING_WORDS)),
  editWord((data, at, _, random) => data.getInt32(at, true) + pick(random, STEPS) * pick(random, [1, -1])),
  // Random words are almost never pointers that stay in bounds. These are: to anywhere, and to another's target.
  editWord((_, at, other) => other - at),
  editWord((data, at, other) => other + data.getInt32(other, true) - at),
  // Repeats keys, indices and runs of control bytes.
  (bytes, random) => {
    const from = random(bytes.length) & ~3
    return bytes.copyWithin(random(bytes.length) & ~3, from, from + pick(random, STEPS))
  },
  (bytes, random) => pick(random, RESIZES)(bytes, random),
]

/** A copy with one to three random edits. */
export function mutate(archive: Uint8Array, random: Random): Uint8Array {
  let bytes: Uint8Array = archive.slice()
  for (let edits = pick(random, [1, 1, 2, 3]); edits > 0; edits--) bytes = pick(random, EDITS)(bytes, random)
  return bytes
}

/** Every byte one step up and one down, which finds each boundary. */
export function neighboursOf(archive: Uint8Array): Uint8Array[] {
  return [...archive].flatMap((byte, at) => [archive.with(at, byte + 1), archive.with(at, byte - 1)])
}
