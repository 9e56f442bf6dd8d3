// The table that gives a literal's index its meaning.
import type { Literal } from '../../packages/schema/index.js'
import { escape } from './names.js'

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escape)}"`
}

/** A `str` cannot hold half of a surrogate pair. */
const isStr = (literal: Literal): literal is string => typeof literal === 'string' && !/\p{Cs}/u.test(literal)

export function tableOf(literals: readonly Literal[]): string[] {
  const table = (type: string, items: readonly string[]): string[] => [
    `pub const LITERALS: [${type}; ${items.length}] = [`,
    ...items.map((item) => `    ${item},`),
    '];',
  ]
  if (literals.every(isStr)) return table("&'static str", literals.map(quoted))
  if (literals.every(Number.isSafeInteger)) return table('i64', literals.map(String))
  const texts = literals.map((each) => quoted(typeof each === 'string' ? JSON.stringify(each) : String(each)))
  return ['/// Each as TypeScript writes it.', ...table("&'static str", texts)]
}
