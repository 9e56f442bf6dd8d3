// Reads single values for the byte map. Unlike the runtime's readers, these accept any bytes.
import { NULL_POINTER, NUMBERS, type Niche, type NumberType } from '../../packages/schema/index.js'
import type { ByteMap } from './byte-map.js'

const MAX_SHOWN = 60

export function numberAt({ bytes, data }: ByteMap, { name }: NumberType, at: number): number | bigint {
  const { size, signed, family } = NUMBERS[name]
  if (family === 'float') return size === 4 ? data.getFloat32(at, true) : data.getFloat64(at, true)
  const bits = bytes.subarray(at, at + size).reduceRight((high, byte) => (high << 8n) | BigInt(byte), 0n)
  return signed ? BigInt.asIntN(size * 8, bits) : bits
}

/** In quotes, and shortened: the JSON has all of it. */
export function textAt({ bytes }: ByteMap, at: number, size: number): string {
  const start = bytes.subarray(at, at + Math.min(size, 4 * (MAX_SHOWN + 1)))
  const characters = [...new TextDecoder('utf-8', { ignoreBOM: true }).decode(start)]
  return JSON.stringify(characters.slice(0, MAX_SHOWN).join('')) + (characters.length > MAX_SHOWN ? '…' : '')
}

export function charAt(map: ByteMap, at: number): string {
  const code = map.u32(at)
  return code <= 0x10ffff ? JSON.stringify(String.fromCodePoint(code)) : `not a character: ${code}`
}

/** Whether the option that begins at `option` holds its niche's pattern. */
export function isNone(map: ByteMap, niche: Niche, option: number): boolean {
  if (niche.tags.some(({ offset, tag }) => map.bytes[option + offset] !== tag)) return false
  const at = option + niche.offset
  if (niche.kind === 'sentinel') return numberAt(map, niche.type, at) === niche.value
  if (niche.kind === 'nan') return Number.isNaN(numberAt(map, niche.type, at))
  return niche.kind === 'bool' ? map.bytes[at]! > 1 : map.u32(at) === NULL_POINTER
}
