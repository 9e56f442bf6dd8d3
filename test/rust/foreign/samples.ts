import { readFileSync } from 'node:fs'
import { fromHex } from '../../conformance/fixtures.js'

/** rkyv's features for each format that has a fixture. */
export const FEATURES = {
  default: 'v8',
  big_endian: 'v8,rkyv8/big_endian',
  unaligned: 'v8,rkyv8/unaligned',
  pointer_width_16: 'v8,rkyv8/pointer_width_16',
  pointer_width_64: 'v8,rkyv8/pointer_width_64',
  all_three: 'v8,rkyv8/big_endian,rkyv8/unaligned,rkyv8/pointer_width_64',
  v7: 'v7,rkyv7/size_32',
  v7_strict: 'v7,rkyv7/size_32,strict',
  v7_size_16: 'v7,rkyv7/size_16',
  v7_size_64_be: 'v7,rkyv7/size_64,rkyv7/archive_be',
}

/** The archives in the program's output, by name. */
export function parseSamples(text: string): Map<string, Uint8Array> {
  const lines = text.trim().split(/\r?\n/)
  return new Map(lines.map((line) => line.split(' ')).map(([name, hex]) => [name!, fromHex(hex!)]))
}

export const samplesOf = (fixture: keyof typeof FEATURES | 'keys'): Map<string, Uint8Array> =>
  parseSamples(readFileSync(new URL(`fixtures/${fixture}.txt`, import.meta.url), 'utf8'))
