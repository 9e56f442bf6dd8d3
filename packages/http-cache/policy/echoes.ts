// Finds the headers of a response that repeat the request's query, which may hold a token.
import { unescape } from 'node:querystring'

/** These describe the body or its lifetime, and have `json` or `2026` in common with a query by chance. */
const DESCRIPTIVE =
  /^(accept-ranges|age|cache-control|content-(encoding|language|length|type)|date|expires|last-modified|pragma|vary)$/

/** A shorter value is an echo only together with its name. */
const DISTINCT_LENGTH = 4

/** A URL may lie in the query of another, escaped once more each time. */
const NESTING = 4

function plain(text: string): string {
  for (let depth = 0; depth < NESTING && text.includes('%'); depth++) text = unescape(text)
  return text.replaceAll('+', ' ')
}

/** The names of the parameters that a header repeats, however it escapes them. */
export function echoedNames(query: URLSearchParams, [field, text]: readonly [string, string]): string[] {
  if (DESCRIPTIVE.test(field)) return []
  // A header's value has one character for each byte.
  const haystack = plain(Buffer.from(text, 'latin1').toString())
  const echoed = [...query].filter(([name, value]) => {
    const secret = plain(value || name)
    if (secret.length >= DISTINCT_LENGTH) return haystack.includes(secret)
    return value !== '' && haystack.includes(`${plain(name)}=${secret}`)
  })
  return [...new Set(echoed.map(([name]) => name))]
}
