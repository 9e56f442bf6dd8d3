import { COPIES } from '../../hosts/ahead/copy.js'
import type { Outcome } from './outcome.js'
import type { Workspace } from './workspace.js'

const FILE = '.gitignore'

/** Keeps what `zerive generate` writes out of Git. */
export function ignoreCopies(workspace: Workspace): Outcome[] {
  const exists = workspace.has(FILE)
  const text = exists ? workspace.read(FILE) : ''
  if (text.includes('.zerive.')) return []
  const newline = /\r?\n/.exec(text)?.[0] ?? '\n'
  workspace.write(FILE, text + (text === '' || text.endsWith('\n') ? '' : newline) + COPIES + newline)
  return [
    { kind: exists ? 'changed' : 'created', file: FILE, message: 'ignores generated files', lines: [COPIES] },
  ]
}
