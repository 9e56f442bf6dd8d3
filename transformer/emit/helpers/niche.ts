// How an option tells None from Some: by its tag, or by a pattern in its value's own bytes.
import {
  nicheOf,
  NULL_POINTER,
  NUMBERS,
  type Niche,
  type NumberType,
  type Option,
} from '../../../packages/schema/index.js'
import { I32, store, U16, U8, U32 } from './parts.js'
import type { At } from '../printer/code.js'

/** An expression that reads a number, from wherever the derive in hand has its bytes. */
export type Load = (type: NumberType, at: At) => string

/** The quiet NaNs that Rust writes. An engine may choose other bits for its own. */
const NAN_BITS = { f32: 0x7fc00000n, f64: 0x7ff8000000000000n }

/** The pattern of None, in unsigned pieces of at most a word. */
function patternOf(niche: Niche, option: At): [type: NumberType, at: At, value: number][] {
  const at = option.plus(niche.offset)
  if (!('type' in niche)) return [niche.kind === 'null' ? [I32, at, NULL_POINTER] : [U8, at, 2]]
  const { size } = NUMBERS[niche.type.name]
  const bits = BigInt.asUintN(
    size * 8,
    niche.kind === 'nan' ? NAN_BITS[niche.type.name as 'f32' | 'f64'] : niche.value,
  )
  if (size < 4) return [[size === 1 ? U8 : U16, at, Number(bits)]]
  return Array.from({ length: size / 4 }, (_, i) => [
    U32,
    at.plus(4 * i),
    Number(BigInt.asUintN(32, bits >> BigInt(32 * i))),
  ])
}

function hasPattern(niche: Niche, at: At, load: Load): string[] {
  if (niche.kind === 'bool') return [`${load(U8, at.plus(niche.offset))} > 1`]
  if (niche.kind === 'nan') return [`$isNan(${load(niche.type, at.plus(niche.offset))})`]
  return patternOf(niche, at).map(([piece, place, value]) => `${load(piece, place)} === ${value}`)
}

/** It does not validate a tag. Tags come first: under another variant, the pattern's bytes mean something else. */
export function isNone(type: Option, at: At, load: Load): string {
  const niche = nicheOf(type)
  if (!niche) return `${load(U8, at)} === 0`
  const tags = niche.tags.map(({ offset, tag }) => `${load(U8, at.plus(offset))} === ${tag}`)
  return [...tags, ...hasPattern(niche, at, load)].join(' && ')
}

export function storeNone(niche: Niche, data: string, at: At): string[] {
  return [
    ...niche.tags.map(({ offset, tag }) => store(U8, data, at.plus(offset), String(tag))),
    ...patternOf(niche, at).map(([piece, place, value]) => store(piece, data, place, String(value))),
  ]
}
