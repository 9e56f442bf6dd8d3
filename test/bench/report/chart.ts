import { libraryOf, resultOf, TITLES, type Shown } from './figures.js'
import { formatTime } from './numbers.js'
import type { DatasetResult, Timing } from './results.js'

const COLUMNS = [
  { operations: ['encode', 'encode-pooled'], title: 'encode' },
  { operations: ['decode'], title: 'decode' },
]
const CHARTED: readonly Shown[] = ['log', 'small', 'map', 'mdast', 'geojson', 'mime-db']
const MARGIN = 16
const PANEL_WIDTH = 420
const LABEL_WIDTH = 120
const BAR_WIDTH = 220
const LINE = 18

const STYLE = `text { font: 12px system-ui, sans-serif; fill: #1f2328 }
.title, text.zerive { font-weight: 600 } .label { text-anchor: end }
rect { fill: #afb8c1 } rect.zerive { fill: #0969da } rect.page { fill: #fff }`

function labelOf({ contender, operation }: Timing): string {
  return operation === 'encode-pooled' ? `${contender}, pooled` : libraryOf(contender)
}

/** Each library has its fastest set-up. Bars start at zero and are linear, each panel to the scale of its slowest. */
function panel(title: string, timings: readonly Timing[], left: number, top: number): string[] {
  const sorted = timings
    .toSorted((a, b) => a.median - b.median)
    .filter((timing, index, all) => all.findIndex((each) => labelOf(each) === labelOf(timing)) === index)
  const start = left + LABEL_WIDTH
  const bars = sorted.flatMap((timing, index) => {
    const { contender, median } = timing
    const y = top + (index + 1) * LINE
    const width = Math.max(1, Math.round((BAR_WIDTH * median) / sorted.at(-1)!.median))
    return [
      `<text class="label ${contender}" x="${start - 6}" y="${y}">${labelOf(timing)}</text>`,
      `<rect class="${contender}" x="${start}" y="${y - 11}" width="${width}" height="13"/>`,
      `<text class="${contender}" x="${start + width + 6}" y="${y}">${formatTime(median)}</text>`,
    ]
  })
  return [`<text class="title" x="${start}" y="${top}">${title}</text>`, ...bars]
}

/** Encoding and decoding times, with a pair of panels for each of a few datasets. */
export function drawChart(results: readonly DatasetResult[]): string {
  const shapes: string[] = []
  let top = MARGIN + LINE
  for (const dataset of CHARTED) {
    const { timings } = resultOf(results, dataset)
    let bars = 0
    for (const [column, { operations, title }] of COLUMNS.entries()) {
      const shown = timings.filter(({ operation }) => operations.includes(operation))
      if (shown.length === 0) continue
      shapes.push(...panel(`${TITLES[dataset]}: ${title}`, shown, MARGIN + column * PANEL_WIDTH, top))
      bars = Math.max(bars, new Set(shown.map(labelOf)).size)
    }
    if (bars > 0) top += (bars + 2) * LINE
  }
  const size = `width="${2 * MARGIN + COLUMNS.length * PANEL_WIDTH}" height="${top - LINE}"`
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img">`,
    '<title>Median time per call. Shorter is faster.</title>',
    `<style>${STYLE}</style>`,
    // Opaque, so that the text can be read on a dark page too.
    `<rect class="page" ${size}/>`,
    ...shapes,
    '</svg>\n',
  ].join('\n')
}
