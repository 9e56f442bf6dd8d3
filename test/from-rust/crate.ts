import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { vi } from 'vitest'
import { runFromRust, type FromRustFlags } from '../../packages/cli/from-rust.js'

export type Files = Readonly<Record<string, string | Uint8Array>>

export interface Run {
  readonly status: number
  readonly output: string
  readonly messages: string[]
}

/** Stands for the derives in a sample, and keeps its lines where they are. */
const expand = (source: string): string =>
  source
    .replaceAll('@key', '#[derive(rkyv::Archive, PartialEq, Eq, PartialOrd, Ord, Hash)]')
    .replaceAll('@archive', '#[derive(rkyv::Archive)]')

/** Runs the command in a throwaway folder, on `paths`, which are by default its first file. */
export function run(sample: string | Files, flags: FromRustFlags = {}, paths?: readonly string[]): Run {
  const files = typeof sample === 'string' ? { 'lib.rs': sample } : sample
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'zerive-crate-')))
  let output = ''
  const messages: string[] = []
  const spies = [
    vi.spyOn(process, 'cwd').mockReturnValue(root),
    vi.spyOn(console, 'log').mockImplementation((text: string) => (output += `${text}\n`)),
    vi
      .spyOn(console, 'error')
      .mockImplementation((text: string) => messages.push(text.replaceAll(`${root}/`, ''))),
  ]
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(root, name)), { recursive: true })
      writeFileSync(join(root, name), typeof content === 'string' ? expand(content) : content)
    }
    const given = (paths ?? Object.keys(files).slice(0, 1)).map((path) => join(root, path))
    const status = runFromRust(given, { ...flags, check: flags.check && join(root, flags.check) })
    return { status, output, messages: messages.filter((message) => !message.startsWith('\nFound')) }
  } finally {
    for (const spy of spies) spy.mockRestore()
    rmSync(root, { recursive: true })
  }
}

/** Each declaration of the output on one line, without the values and comments. */
export function declarations(
  sample: string | Files,
  flags?: FromRustFlags,
  paths?: readonly string[],
): string[] {
  const { status, output, messages } = run(sample, flags, paths)
  if (status !== 0) throw new Error(messages.join('\n'))
  return Array.from(
    output.matchAll(/^(?:export )?(?:type|interface) ([^{\n].*(?:\n[ }].*)*)/gm),
    ([, text]) => text!.replace(/\s+/g, ' '),
  )
}
