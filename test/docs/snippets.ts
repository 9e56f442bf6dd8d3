import { CLAIM, claimsOf, type Block } from './markdown.js'

export interface Snippet {
  /** A file name without its extension. */
  readonly name: string
  readonly source: string
  readonly claims: readonly string[]
}

/** Sets the lines that `claim` prints apart from a snippet's own output. */
export const RESULT_PREFIX = '=> '

/** Stays JavaScript, so that the snippets compile without Node's types, as in a new project. */
export const CLAIM_SCRIPT = `
import { format, inspect } from 'node:util'

inspect.defaultOptions = { breakLength: Infinity, compact: true, depth: null }

globalThis.claim = (evaluate, logged) => {
  let result
  try {
    result = logged ? format(...evaluate()) : inspect(evaluate())
  } catch (error) {
    result = 'throws ' + error
  }
  console.log('${RESULT_PREFIX}' + result)
}
`

export const CLAIM_DECLARATION = 'declare function claim(evaluate: () => unknown, logged?: boolean): void\n'

function instrument(line: string): string {
  const expression = CLAIM.exec(line)?.[1]
  if (expression === undefined) return line
  const logged = /^\s*console\.log\((.*)\)$/.exec(expression)?.[1]
  return logged === undefined ? `claim(() => (${expression}))` : `claim(() => [${logged}], true)`
}

/** Code keeps the line numbers that it has on its page, so that a compiler's message leads to it. */
function snippetOf(name: string, blocks: readonly Block[]): Snippet {
  const lines: string[] = []
  for (const { code, line } of blocks) {
    lines.length = line - 1
    lines.push(...code.split('\n').map(instrument))
  }
  return { name, source: lines.join('\n'), claims: blocks.flatMap(({ code }) => claimsOf(code)) }
}

export function snippetsOf(blocks: readonly Block[]): Snippet[] {
  const files = new Map<string, Block[]>()
  for (const block of blocks) {
    if (block.language !== 'ts' || block.marks.includes('fragment')) continue
    const name = /\bfile=(\S+)\.ts\b/.exec(block.marks.join(' '))?.[1] ?? `line-${block.line}`
    files.set(name, [...(files.get(name) ?? []), block])
  }
  return Array.from(files, ([name, parts]) => snippetOf(name, parts))
}
