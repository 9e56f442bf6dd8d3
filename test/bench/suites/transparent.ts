// What a transparent view costs beside the decoded value, in an archive of 10 MB.
import { rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { runNode, ZERIVE_BUILD } from '../harness/commands.js'
import { createProject } from '../harness/project.js'
import { formatTiming } from '../report/numbers.js'
import { summaryOf } from '../report/results.js'
import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

const WORKER = fileURLToPath(new URL('../harness/transparent-worker.js', import.meta.url))

const SOURCE = `
  import { access, accessUnchecked, derive, fromBytes, toBytes, transparent, type u32 } from 'zerive'

  interface User { id: u32; name: string; bio: string; tags: string[]; home: { city: string; zip?: u32 } }
  const Site = derive<{ users: User[] }>()
  const users = Array.from({ length: 84_000 }, (_, id) => ({
    id,
    name: 'The user number ' + id,
    bio: 'Has written ' + id + ' short lines about it',
    tags: ['new', 'tag' + (id % 50)],
    home: { city: 'Bergen', zip: id },
  }))
  const bytes = toBytes(Site, { users })
  if (bytes.length < 10e6) throw new Error('The archive has only ' + bytes.length + ' bytes')

  const walk = (value: unknown): number =>
    typeof value === 'object' && value ? Object.values(value).reduce<number>((n, each) => n + walk(each), 0) : 1

  export const tasks = {
    decode: () => fromBytes(Site, bytes).users[40_000].home.city,
    field: () => transparent(Site, accessUnchecked(Site, bytes)).users[40_000].home.city,
    checkedField: () => transparent(Site, access(Site, bytes)).users[40_000].home.city,
    decodeAndWalk: () => walk(fromBytes(Site, bytes)),
    walk: () => walk(transparent(Site, access(Site, bytes))),
  }`

export function measureTransparent({ rounds }: Context): Promise<Row[]> {
  const root = createProject({ 'main.ts': SOURCE })
  try {
    runNode(root, ZERIVE_BUILD)
    const printed = runNode(root, ['--expose-gc', WORKER, 'dist/main.js', String(rounds)])
    const samples = JSON.parse(printed) as Record<string, number[]>
    const row = (what: string, task: string, peer: string, target?: number): Row => {
      const [ours, theirs] = [summaryOf(samples[task]!), summaryOf(samples[peer]!)]
      return {
        operation: `\`transparent\`, ${what}`,
        against: '`fromBytes` and the same reads',
        ratio: ours.median / theirs.median,
        target,
        detail: `${formatTiming(ours)}, ${formatTiming(theirs)}`,
      }
    }
    return Promise.resolve([
      row('one field of 10 MB', 'field', 'decode', 0.001),
      row('one field of 10 MB, with validation', 'checkedField', 'decode'),
      row('a walk of all 10 MB, with validation', 'walk', 'decodeAndWalk'),
    ])
  } finally {
    rmSync(root, { recursive: true })
  }
}
