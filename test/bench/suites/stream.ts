import { race } from '../harness/race.js'
import { formatBytes, formatTiming } from '../report/numbers.js'
import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

export async function measureStream({ rounds }: Context): Promise<Row[]> {
  const times = await race('stream', ['zerive', 'ndjson', 'msgpackr'], rounds)
  const rate = (peer: keyof typeof times, against: string, target: number): Row => ({
    operation: 'stream, small messages per second',
    against,
    ratio: times[peer].median / times.zerive.median,
    target,
    atLeast: true,
    detail: `${formatTiming(times.zerive)}, ${formatTiming(times[peer])} each`,
  })
  const peakOf = async (count: number): Promise<number> =>
    (await race('stream', ['slowReader'], 1, String(count))).slowReader.median
  const [few, many] = [await peakOf(500_000), await peakOf(10_000_000)]
  const { smallFrame, largeFrame } = await race('stream', ['smallFrame', 'largeFrame'], rounds)
  return [
    rate('ndjson', 'newline-delimited JSON', 2),
    rate('msgpackr', "msgpackr's streams", 1),
    {
      operation: 'stream, memory over ten million frames with a slow reader',
      against: 'half a million',
      ratio: many / few,
      target: 1.5,
      detail: `${formatBytes(many)}, ${formatBytes(few)}`,
    },
    // Linear time would give 8, and quadratic time 64.
    {
      operation: 'stream, a 32 MB frame in 1 KB chunks',
      against: 'a 4 MB frame',
      ratio: largeFrame.median / smallFrame.median,
      target: 12,
      detail: `${formatTiming(largeFrame)}, ${formatTiming(smallFrame)}`,
    },
  ]
}
