// The views and comparisons of a collection, in any of rkyv's layouts.
import type { Derives } from '../codec/codec.js'
import { columnsOf, type Form } from './columns.js'
import { sortedIndices, type Entries, type Lookup } from './storage.js'
import { createViewClass } from './views.js'

export interface CollectionSpec<S extends Lookup = Lookup> extends Omit<Entries, 'value'> {
  readonly value?: Derives
  readonly storage: (entries: Entries) => S
  /** Its values are plain objects. */
  readonly record?: boolean
  /** The keys of a record that its view has getters for. */
  readonly named?: readonly string[]
  /** Keys are equal exactly when a `Map` takes them to be. */
  readonly primitive?: boolean
  readonly fingerprint: string
}

const nothing = (): undefined => undefined
const NO_VALUE: Derives = {
  size: 0,
  align: 1,
  note: nothing,
  place: nothing,
  check: nothing,
  read: nothing,
  view: nothing,
  equals: () => true,
  compare: () => 0,
}

export const entriesOf = ({ key, value = NO_VALUE, hash }: CollectionSpec): Entries => ({ key, value, hash })

export const formOf = ({ record, value }: CollectionSpec): Form => (record ? 'record' : value ? 'Map' : 'Set')

function equality(spec: CollectionSpec, { key, value }: Entries): Derives['equals'] {
  return (a, b) => {
    const [keysA, valuesA] = columnsOf(a, spec.value !== undefined)
    const [keysB, valuesB] = columnsOf(b, spec.value !== undefined)
    if (keysA.length !== keysB.length) return false
    if (spec.primitive) {
      const unmatched = new Map(keysB.map((each, i) => [each, i]))
      return keysA.every((each, i) => {
        const j = unmatched.get(each)
        return unmatched.delete(each) && value.equals!(valuesA[i], valuesB[j!])
      })
    }
    const orderB = sortedIndices(keysB, key.compare)
    return sortedIndices(keysA, key.compare).every(
      (i, rank) =>
        key.equals(keysA[i], keysB[orderB[rank]!]) && value.equals!(valuesA[i], valuesB[orderB[rank]!]),
    )
  }
}

function ordering(spec: CollectionSpec, { key, value }: Entries): Derives['compare'] {
  return (a, b) => {
    const [keysA, valuesA] = columnsOf(a, spec.value !== undefined)
    const [keysB, valuesB] = columnsOf(b, spec.value !== undefined)
    const orderA = sortedIndices(keysA, key.compare)
    const orderB = sortedIndices(keysB, key.compare)
    for (let rank = 0; rank < orderA.length && rank < orderB.length; rank++) {
      const [i, j] = [orderA[rank]!, orderB[rank]!]
      const order = key.compare(keysA[i], keysB[j]) || value.compare!(valuesA[i], valuesB[j])
      if (order !== 0) return order
    }
    return orderA.length - orderB.length
  }
}

export function collectionCodec(
  spec: CollectionSpec,
): Pick<Derives, 'view' | 'equals' | 'matches' | 'compare'> {
  const entries = entriesOf(spec)
  const View = createViewClass(entries, spec.storage(entries), formOf(spec), spec)
  const equals = equality(spec, entries)!
  return {
    view: (bytes, at) => new View(bytes, at),
    equals,
    matches: (bytes, at, other) => equals(new View(bytes, at), other),
    compare: ordering(spec, entries),
  }
}
