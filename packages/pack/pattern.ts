// The path patterns of header rules, as in the `_headers` file of Netlify and Cloudflare Pages.
import { SetupError } from '../core/index.js'

type Test = (path: string) => boolean

const MAX_CHOICES = 1024
const CHOICE = /\{([^{}]*,[^{}]*)\}/

function refuse(pattern: unknown, reason: string): never {
  throw new SetupError('BAD_OPTION', `${JSON.stringify(pattern)} is not a path pattern: ${reason}.`)
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

function sourceOf(piece: string, endsPattern: boolean): string {
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
  return piece
    .split('/')
    .map((part, i, { length }) =>
      i > 0 && (endsPattern || i < length - 1) && /^:[a-z]\w*$/i.test(part)
        ? '[^/]+'
        : `(?:${literal(decoded(part))}|${literal(part)})`,
    )
    .join('/')
}

/** Finds the pieces between the stars in turn. One expression would backtrack, on text that a client chose. */
function testOf(pattern: string): Test {
  const pieces = pattern.split(/\*+/).map((piece, i, { length }) => {
    const isLast = i === length - 1
    return new RegExp(sourceOf(piece, isLast) + (isLast ? '$' : ''), i === 0 ? 'y' : 'g')
  })
  return (path) => {
    let at = 0
    for (const piece of pieces) {
      piece.lastIndex = at
      if (!piece.test(path)) return false
      at = piece.lastIndex
    }
    return true
  }
}

/** In the form that begins with a slash. A pattern without one also covers a folder, as the packer's globs do. */
function rooted(pattern: string): string {
  if (pattern.startsWith('/')) return /[*/]$/.test(pattern) ? pattern : `${pattern}{,/}`
  const name = pattern.replace(/\/$/, '')
  return `${name.includes('/') ? '/' : '/**/'}${name.replace(/^\.\//, '')}{,/*}`
}

/** Tests decoded paths. */
export function matcherOf(pattern: string): Test {
  if (typeof pattern !== 'string' || !/^\S(.*\S)?$/.test(pattern))
    refuse(pattern, 'write one such as /assets/* or *.html')
  if (/^https?:\/\//i.test(pattern)) refuse(pattern, 'leave out the scheme and the host')
  const pending = [rooted(pattern).replace(/\/\*\*(?=\/)/g, '{,/*}')]
  const tests: Test[] = []
  for (let each = pending.pop(); each !== undefined; each = pending.pop()) {
    const choices = CHOICE.exec(each)?.[1]!.split(',')
    if (choices) for (const choice of choices) pending.push(each.replace(CHOICE, () => choice))
    else if (tests.push(testOf(each)) > MAX_CHOICES) refuse(pattern, 'it has too many choices')
  }
  return (path) => tests.some((test) => test(path))
}
