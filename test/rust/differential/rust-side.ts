import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { folder, target, writeIfChanged } from './folder.js'
import type { Compiled } from './typescript-side.js'

export interface Answer {
  readonly bytes: string[]
  /** One mark for each ordered pair of values. */
  readonly equals: string[]
  readonly compare: string[]
}

const SNAPSHOTS = join(import.meta.dirname, '../../../transformer/rust/fixtures')

/** One schema in this many keeps all its derives, and is also validated and deserialized by rkyv. */
const FULL_EVERY = 5

/** Drops the derives that neither bytes nor comparisons need, to save compile time. */
function lean(rust: string): string {
  return rust
    .replace(/^(use rkyv::.*), Deserialize/m, '$1')
    .replace(/, Deserialize, Debug, Clone(, Copy)?/g, '')
    .replace(/derive\(Debug(, )?/g, 'derive(')
}

function moduleOf({ seed, rust, values, hasEquals, hasOrder }: Compiled): string {
  const isFull = seed % FULL_EVERY === 0
  const { length } = values
  const steps = [
    `let values: [Root; ${length}] = [\n${values.join(',\n')}\n];`,
    'for value in &values {',
    'let bytes = rkyv::to_bytes::<crate::Failure>(value).unwrap();',
    isFull && 'let _ = rkyv::from_bytes::<Root, crate::Failure>(&crate::aligned(&bytes)).unwrap();',
    `crate::print_bytes(${seed}, &bytes);`,
    '}',
    hasEquals && `crate::print_equals(${seed}, ${length}, &|a, b| values[a] == values[b]);`,
    hasOrder && `crate::print_compare(${seed}, ${length}, &|a, b| values[a].partial_cmp(&values[b]));`,
  ]
  const run = `pub fn run() {\n${steps.filter(Boolean).join('\n')}\n}\n`
  return `${isFull ? '' : '#![allow(unused_imports)]\n'}#[allow(unused_imports)]\nuse crate::ordered as std;\n\n${isFull ? rust : lean(rust)}\n${run}`
}

function writeCrate(cases: readonly Compiled[]): void {
  const snapshots = readdirSync(SNAPSHOTS).filter((name) => name.endsWith('.rs'))
  const files = [
    ...snapshots.map((name) => ({ name, text: readFileSync(join(SNAPSHOTS, name), 'utf8') })),
    ...cases.map((each) => ({ name: `seed_${each.seed}.rs`, text: moduleOf(each) })),
  ]
  for (const { name, text } of files) writeIfChanged(join(folder, name), text)
  const modules = files.map(({ name }) => `pub mod ${name.replace('.rs', '')};\n`).join('')
  const calls = cases.map(({ seed }) => `    seed_${seed}::run();\n`).join('')
  writeIfChanged(join(folder, 'mod.rs'), `${modules}\npub fn run() {\n${calls}}\n`)
}

/** Compiles the cases and the snapshots of `zerive rust` with warnings denied, and runs the cases. */
export function askRust(cases: readonly Compiled[]): Map<number, Answer> {
  writeCrate(cases)
  const args = ['run', '--locked', '--quiet', '--message-format=short', '--target-dir', target]
  const cargo = spawnSync('cargo', args, { cwd: import.meta.dirname, encoding: 'utf8', maxBuffer: 1 << 30 })
  if (cargo.status !== 0) throw new Error(`cargo failed:\n${cargo.error?.message ?? cargo.stderr}`)
  const answers = new Map(
    cases.map(({ seed }): [number, Answer] => [seed, { bytes: [], equals: [], compare: [] }]),
  )
  for (const line of cargo.stdout.split('\n').filter(Boolean)) {
    const [seed, label, text] = line.split(' ')
    answers.get(Number(seed))![label as keyof Answer].push(text!)
  }
  return answers
}
