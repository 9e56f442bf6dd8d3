import { readFileSync } from 'node:fs'
import { relative } from 'node:path'
import {
  fromRust,
  isFile,
  parseSupply,
  type Options,
  type Problem,
} from '../../transformer/from-rust/index.js'
import { fail } from './fail.js'

export interface FromRustFlags extends Omit<Options, 'map'> {
  readonly map?: readonly string[]
  readonly check?: string
}

function report(severity: string, problem: Problem | string): void {
  if (typeof problem === 'string') return console.error(`${severity}: ${problem}`)
  const { file, line, column } = problem.place
  console.error(`${relative(process.cwd(), file)}:${line}:${column} - ${severity}: ${problem.message}`)
}

/** Git may change a file's line endings, and PowerShell's `>` its encoding. */
function linesOf(path: string): string[] {
  const bytes = readFileSync(path)
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes)
  return text.trimEnd().split(/\r?\n/)
}

function check(path: string, text: string): number {
  const fix = 'Run the command without --check, and write its output there.'
  if (!isFile(path)) return fail(`${path} does not exist. ${fix}`)
  const [found, expected] = [linesOf(path), text.trimEnd().split('\n')]
  const longer = found.length > expected.length ? found : expected
  const line = longer.findIndex((_, i) => found[i] !== expected[i])
  if (line < 0) return 0
  const difference = `  it has:     ${found[line] ?? 'no more lines'}\n  Rust gives: ${expected[line] ?? 'no more lines'}`
  return fail(`${path} is out of date, from line ${line + 1}. ${fix}\n${difference}`)
}

/** Runs `zerive from-rust` and gives its exit code. Standard output gets the module alone, so it can be piped. */
export function runFromRust(paths: readonly string[], flags: FromRustFlags = {}): number {
  const missing = paths.find((path) => !isFile(path))
  if (missing !== undefined)
    return fail(`${missing} is not a file. Name Rust source files, such as src/lib.rs.`)
  const malformed = flags.map?.find((each) => !parseSupply(each))
  if (malformed !== undefined)
    return fail(`--map takes Rust=TypeScript, such as Decimal=string, and not ${malformed}.`)

  const { text, errors, notes } = fromRust(paths, {
    ...flags,
    map: flags.map?.map((each) => parseSupply(each)!),
  })
  for (const note of notes) report('note', note)
  for (const error of errors) report('error', error)
  if (errors.length > 0) {
    console.error(`\nFound ${errors.length} ${errors.length === 1 ? 'error' : 'errors'}.`)
    return 1
  }
  if (text === undefined) return fail(`no type in ${paths.join(', ')} derives Archive.`)
  if (flags.check !== undefined) return check(flags.check, text)
  console.log(text.trimEnd())
  return 0
}
