import type { ColumnType, Generated, JSONColumnType, Selectable } from 'kysely'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

interface CrossingTable {
  id: Generated<number>
  state: 'planned' | 'sailed' | 'cancelled'
  departed: ColumnType<Date | null, string | undefined, never>
  weather: JSONColumnType<{ wind: number; warnings: string[] } | null>
  ticket: Uint8Array
}
type Rows = Selectable<CrossingTable>[]

export const Root = derive<Rows>()

export function samples(): Samples<Rows> {
  return {
    rows: [
      {
        id: 1,
        state: 'sailed',
        departed: new Date(1e12),
        weather: { wind: 12.5, warnings: ['ice'] },
        ticket: Uint8Array.of(1, 2),
      },
      { id: 2, state: 'planned', departed: null, weather: null, ticket: new Uint8Array() },
    ],
  }
}
