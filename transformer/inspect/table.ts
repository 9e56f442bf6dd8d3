// The byte map as text.
import type { Span } from './byte-map.js'
import type { Damage } from './envelope.js'

const ROW = 8
const MAX_PATH_COLUMN = 48

interface Row {
  readonly start: number
  readonly end: number
  readonly span: Span
}

function* rowsOf(spans: readonly Span[]): Generator<Row> {
  for (const span of spans) {
    for (let start = span.start; start < span.end; start += ROW)
      yield { start, end: Math.min(start + ROW, span.end), span }
  }
}

/** With `context`, only that many rows on each side of the damage. */
export function* tableLines(
  file: Uint8Array,
  spans: readonly Span[],
  damage?: Damage,
  context?: number,
): Generator<string> {
  const holdsDamage = ({ start, end }: Row): boolean =>
    !!damage && start <= damage.offset && damage.offset < end
  let rows = [...rowsOf(spans)]
  if (context !== undefined) {
    const index = rows.findIndex(holdsDamage)
    rows = index < 0 ? [] : rows.slice(Math.max(0, index - context), index + context + 1)
  }
  if (rows.length === 0) return

  const offsetWidth = Math.max('offset'.length, String(file.length).length)
  const longest = rows.reduce((width, { span }) => Math.max(width, span.path.length), 'path'.length)
  const line = (offset: string, hex: string, path = '', note = ''): string =>
    [
      offset.padStart(offsetWidth),
      hex.padEnd(3 * ROW - 1),
      path.padEnd(Math.min(longest, MAX_PATH_COLUMN)),
      note,
    ]
      .join('  ')
      .trimEnd()

  yield line('offset', 'bytes', 'path', 'value')
  for (const row of rows) {
    const { start, end, span } = row
    const hex = Array.from(file.subarray(start, end), (byte) => byte.toString(16).padStart(2, '0')).join(' ')
    const isFirst = start === span.start || row === rows[0]
    yield isFirst ? line(String(start), hex, span.path, span.note) : line(String(start), hex)
    if (damage && holdsDamage(row)) yield line('', `${'   '.repeat(damage.offset - start)}^^ ${damage.code}`)
  }
}
