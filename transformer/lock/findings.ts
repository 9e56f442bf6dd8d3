// Pairs the roots of two lock files, and judges each pair.
import { fingerprintOf, memo } from '../../packages/schema/index.js'
import type { Change, Verdict } from './comparison.js'
import { changesBetween } from './diff.js'
import type { Entry } from './write.js'

/** All that changed about one root. An added one has no `old`, and a removed one no `now`. */
export interface Finding {
  readonly old?: Entry
  readonly now?: Entry
  readonly changes: readonly Change[]
  readonly verdict: Verdict
  readonly fingerprintChanged: boolean
  /** A new root with the old layout, as when a version is set aside under another name. */
  readonly keptAs?: Entry
}

const printOf = memo(({ type }: Entry) => fingerprintOf(type))

/** From the surest sign that two roots are one to the weakest. */
const LIKENESSES: ((entry: Entry) => string)[] = [
  ({ file, name }) => JSON.stringify([file, name]),
  (entry) => printOf(entry) + entry.name,
  ({ name }) => name,
  (entry) => printOf(entry) + entry.file,
  printOf,
]

function judge(old: Entry, now: Entry, added: readonly Entry[]): Finding {
  const path = now.name
  const changes: Change[] = []
  if (old.name !== now.name) changes.push({ path, text: `was renamed from ${old.name}`, verdict: 'safe' })
  if (old.file !== now.file) changes.push({ path, text: `was moved from ${old.file}`, verdict: 'safe' })
  changes.push(...changesBetween(old.type, now.type, path))
  const verdict = (['breaking', 'conditional'] as const).find((worst) =>
    changes.some((change) => change.verdict === worst),
  )
  const fingerprintChanged = printOf(old) !== printOf(now)
  const keptAs = fingerprintChanged ? added.find((each) => printOf(each) === printOf(old)) : undefined
  return { old, now, changes, verdict: verdict ?? 'safe', fingerprintChanged, keptAs }
}

export function findingsBetween(stored: readonly Entry[], current: readonly Entry[]): Finding[] {
  const partners = new Map<Entry, Entry>()
  const removed = new Set(stored)
  for (const keyOf of LIKENESSES) {
    const candidates = new Map([...removed].reverse().map((old) => [keyOf(old), old]))
    for (const now of current) {
      const old = partners.has(now) ? undefined : candidates.get(keyOf(now))
      if (old && removed.delete(old)) partners.set(now, old)
    }
  }
  const added = current.filter((now) => !partners.has(now))
  const whole = { changes: [], fingerprintChanged: false }
  return [
    ...current
      .flatMap((now) => (partners.has(now) ? judge(partners.get(now)!, now, added) : []))
      .filter(({ changes }) => changes.length > 0),
    ...Array.from(removed, (old): Finding => ({ ...whole, old, verdict: 'breaking' })),
    ...added.map((now): Finding => ({ ...whole, now, verdict: 'safe' })),
  ]
}
