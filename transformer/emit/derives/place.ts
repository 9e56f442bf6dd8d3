// The second pass of writing: it appends a value from the notes of note.ts, and makes its pointers relative. It reads
// only the notes that were written, and leaves the zeros that are there for padding and for what is absent.
import {
  isDense,
  nicheOf,
  offsetOf,
  type Enum,
  type MapType,
  type Option,
  type Type,
} from '../../../packages/schema/index.js'
import { entryLayout } from '../helpers/entries.js'
import { isNone, storeNone } from '../helpers/niche.js'
import { I32, load, partsAt, sizeOf, store, U16, U8 } from '../helpers/parts.js'
import { contentOf, onVariants, withBodies } from '../helpers/variants.js'
import { At, AT, code } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'

const FROM = new At('from')
const PARAMETERS = 'notes, from, data, at'
const MAX_UNROLLED = 32

type Piece = readonly [type: Type, offset: number]

/** Conversions have the notes of what they store. */
const stored = (type: Type): Type =>
  type.kind === 'convert' || type.kind === 'lazy' ? stored(type.inner) : type

const argumentsAt = (offset: number): string => code`notes, ${FROM.plus(offset)}, data, ${AT.plus(offset)}`

function copy(offset: number, size: number): string[] {
  if (size > MAX_UNROLLED) return [`$copyNotes(${argumentsAt(offset)}, ${size});`]
  if (size === 0) return []
  const word = size >= 4 ? I32 : size >= 2 ? U16 : U8
  const first = store(word, 'data', AT.plus(offset), load(word, FROM.plus(offset), 'notes'))
  return [first, ...copy(offset + sizeOf(word), size - sizeOf(word))]
}

/** Neighbours whose notes are their bytes are copied together. */
function placeAll(unit: Unit, pieces: readonly Piece[]): string {
  const lines: string[] = []
  let [start, end] = [0, 0]
  for (const [written, offset] of pieces) {
    const type = stored(written)
    if (sizeOf(type) === 0) continue
    if (!isDense(type) || offset !== end) {
      lines.push(...copy(start, end - start))
      start = end = offset
    }
    if (isDense(type)) end += sizeOf(type)
    else {
      const guard =
        type.kind === 'option' && !type.niche ? `if (${load(U8, FROM.plus(offset), 'notes')}) ` : ''
      lines.push(`${guard}${builtIn(type) ?? unit.callee('place', type, placer)}(${argumentsAt(offset)});`)
    }
  }
  return code`${[...lines, ...copy(start, end - start)]}`
}

/** The runtime's function for a type that is a pointer, with or without more words. */
function builtIn(type: Type): string | undefined {
  switch (type.kind) {
    case 'string':
      return '$placeString'
    case 'box':
      return '$placePointer'
    case 'vec':
    case 'str':
    case 'bincoded':
      return '$placeSlice'
    case 'shared':
      return builtIn(type.inner)
    case 'map':
      return { 8: '$placeSlice', 12: '$placeTable', 16: '$placeIndexed' }[sizeOf(type)]
    default:
      return undefined
  }
}

function placeOption(unit: Unit, type: Option): string {
  const niche = nicheOf(type)
  const some = placeAll(unit, [...(niche ? [] : [[U8, 0] as const]), [type.inner, offsetOf(type, 0)]])
  if (!niche) return `if (${load(U8, FROM, 'notes')} === 0) return;\n${some}`
  return code`
    if (${isNone(type, FROM, (piece, at) => load(piece, at, 'notes'))}) {
      ${storeNone(niche, 'data', AT)}
    } else {
      ${some}
    }`
}

function placeEnum(unit: Unit, type: Enum): string {
  const variants = withBodies(type).flatMap((variant) => {
    const [content, at] = contentOf(variant)
    const isEmpty = variant.body.fields.every((field) => sizeOf(field.type) === 0)
    return isEmpty ? [] : { ...variant, piece: [content, at.offset] as const }
  })
  return code`
    const tag = ${load(U8, FROM, 'notes')};
    ${store(U8, 'data', AT, 'tag')}
    ${onVariants('tag', variants, ({ piece }) => `${placeAll(unit, [piece])} return;`)}`
}

function body(unit: Unit, type: Type): string {
  if (isDense(type) || unit.codecFor(type)) return placeAll(unit, [[type, 0]])
  switch (type.kind) {
    case 'struct':
    case 'tuple':
      return placeAll(
        unit,
        partsAt(type).map((part) => [part.type, part.at.offset]),
      )
    case 'array':
      return `for (let i = 0; i < ${sizeOf(type)}; i += ${sizeOf(type.element)}) ${placer(unit, type.element)}(notes, from + i, data, at + i);`
    case 'option':
      return placeOption(unit, type)
    default:
      return type.kind === 'enum' ? placeEnum(unit, type) : ''
  }
}

/** The function for the second pass over a value of `type`. */
export function placer(unit: Unit, written: Type): string {
  const type = stored(written)
  return builtIn(type) ?? unit.function('place', type, PARAMETERS, () => body(unit, type))
}

/** The same for one entry of a map. */
export function entryPlacer(unit: Unit, type: MapType): string {
  const value: Piece[] = type.value ? [[type.value, entryLayout(type).valueAt]] : []
  return unit.function('placeEntry', type, PARAMETERS, () => placeAll(unit, [[type.key, 0], ...value]))
}
