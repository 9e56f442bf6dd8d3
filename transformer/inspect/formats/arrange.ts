// Where the fields of a struct go: in C's layout, or in the one that rustc chooses when it is free to.
import { alignUp, type Layout } from '../../../packages/schema/index.js'

/** The field that has the most invalid bit patterns, by which rustc also sorts. */
export interface Spare {
  readonly offset: number
  readonly size: number
  readonly patterns: number
}

export interface Placed extends Layout {
  readonly spare?: Spare
}

/** Which end of a struct the compiler would like its spare patterns at. */
type Bias = 'start' | 'end'

const patternsOf = (part: Placed): number => part.spare?.patterns ?? 0

function place(parts: readonly Placed[], order: readonly number[], start: number, bias: Bias): Placed {
  const offsets: number[] = []
  let [end, align] = [start, 1]
  let spare: Spare | undefined
  for (const index of order) {
    const part = parts[index]!
    const offset = (offsets[index] = alignUp(end, part.align))
    const gain = patternsOf(part) - (spare?.patterns ?? 0)
    if (part.spare && (bias === 'start' ? gain > 0 : gain >= 0))
      spare = { ...part.spare, offset: offset + part.spare.offset }
    end = offset + part.size
    align = Math.max(align, part.align)
  }
  return { size: alignUp(end, align), align, offsets, spare }
}

/** After `start` bytes of tag. */
export const asDeclared = (parts: readonly Placed[], start = 0): Placed =>
  place(parts, [...parts.keys()], start, 'start')

function sorted(parts: readonly Placed[], movable: number, bias: Bias): Placed {
  const free = parts.slice(0, movable)
  const [widest, most] = [Math.max(...free.map((part) => part.align)), Math.max(...free.map(patternsOf))]
  const keys = free.map((part) => {
    const { size, align, spare } = part
    // A `[u8; 4]` is grouped with a `u32`.
    const bytes = Math.max(size, align)
    const group = bytes & -bytes
    if (bias === 'start')
      return [-(most > 0 ? Math.min(widest, group) : group), -patternsOf(part), spare?.offset ?? 0]
    const after = spare ? size - spare.size - spare.offset : 0
    return [-(patternsOf(part) === most ? align : group), patternsOf(part), -after]
  })
  const order = [...free.keys()].sort(
    (a, b) => keys[a]!.map((key, i) => key - keys[b]![i]!).find(Boolean) ?? 0,
  )
  return place(parts, [...order, ...[...parts.keys()].slice(movable)], 0, bias)
}

/** The layout of a struct without a `repr`. Rust does not promise it, but has kept to it for years. */
export function asCompiled(parts: readonly Placed[]): Placed {
  const usual = sorted(parts, parts.length, 'start')
  const head = usual.spare?.offset ?? 0
  const tail = usual.size - head - (usual.spare?.size ?? 0)
  if (head === 0 || tail === 0) return usual
  const other = sorted(parts, parts.length, 'end')
  return other.spare!.offset > Math.max(head, tail) ? other : usual
}

/** The last element of a tuple stays last. */
export const asCompiledTuple = (parts: readonly Placed[]): Placed =>
  sorted(parts, Math.max(parts.length - 1, 0), 'start')
