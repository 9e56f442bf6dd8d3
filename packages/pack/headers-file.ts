// The `_headers` file of Netlify and Cloudflare Pages.
import { SetupError } from '../core/index.js'
import { rulesOf, type Rule } from './headers.js'

/** A line with a pattern begins a rule, and `Name: value` or `! Name` adds to it. */
export function parseHeadersFile(text: string, path: string): Rule[] {
  const blocks: [pattern: string, headers: Map<string, string | null>][] = []

  function read(line: string): void {
    if (/^(\/|\*[^:]*$|https?:\/\/)/i.test(line)) {
      if (/\s/.test(line)) throw new Error('A pattern has a line to itself. Write a space in it as %20.')
      rulesOf([[line, {}]])
      blocks.push([line, new Map()])
      return
    }
    const [, removed, added, value] = /^(?:!\s*([^:]+)|([^:]+):(.*))$/s.exec(line) ?? []
    const name = (removed ?? added)?.trim().toLowerCase()
    const [pattern, headers] = blocks.at(-1) ?? []
    if (name === undefined) throw new Error('Write a pattern that begins with a slash, or Name: value.')
    if (pattern === undefined || headers === undefined) throw new Error('A pattern must come first.')
    rulesOf([[pattern, { [name]: value ?? null }]])
    const earlier = headers.get(name)
    if (earlier && value && name === 'set-cookie') throw new Error('Only one Set-Cookie can be sent.')
    headers.set(name, value === undefined ? null : [earlier, value.trim()].filter(Boolean).join(', '))
  }

  text.split(/\r?\n/).forEach((line, i) => {
    try {
      if (!/^\s*(#|$)/.test(line)) read(line.trim())
    } catch (error) {
      throw new SetupError('BAD_OPTION', `${path}, line ${i + 1}: ${(error as Error).message}`)
    }
  })
  return rulesOf(blocks.map(([pattern, headers]) => [pattern, Object.fromEntries(headers)] as const))
}
