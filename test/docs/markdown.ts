import { readFileSync } from 'node:fs'

export interface Block {
  readonly language: string
  /** The words after the language on the opening fence. */
  readonly marks: readonly string[]
  readonly code: string
  /** The line of the page on which the code starts, counted from 1. */
  readonly line: number
}

export function blocksOf(path: string): Block[] {
  const page = readFileSync(path, 'utf8').replaceAll('\r\n', '\n')
  return Array.from(
    page.matchAll(/^ *```(.*)\n([^]*?)^ *```$/gm),
    ({ 1: info = '', 2: code = '', index }) => {
      const [language = '', ...marks] = info.split(' ')
      return { language, marks, code, line: page.slice(0, index).split('\n').length + 1 }
    },
  )
}

/** A line of code that ends in `// => value`. */
export const CLAIM = /^(.*\S) +\/\/ => (.*)$/

export function claimsOf(code: string): string[] {
  return code.split('\n').flatMap((line) => CLAIM.exec(line)?.[2] ?? [])
}
