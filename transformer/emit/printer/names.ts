// Generated names cannot clash: helpers begin with `$`, the names that a unit declares contain `_`, and
// locals contain neither. Generated code uses no global, since the user's module may shadow any.
import { childrenOf, type Type } from '../../../packages/schema/index.js'

const KEYWORDS =
  'arguments await break case catch class const continue debugger default delete do else enum eval export ' +
  'extends false finally for function if implements import in instanceof interface let new null package ' +
  'private protected public return static super switch this throw true try typeof undefined var void while ' +
  'with yield'

/** The parameters and variables that the emitters' templates spell out. */
const FIXED =
  'a at b block bytes cost count data end error i item items order out reader self start step value writer'

const RESERVED = new Set(`${KEYWORDS} ${FIXED}`.split(' '))

export class Names {
  private readonly counts = new Map<string, number>()

  /** `base` itself the first time, and numbered after that. */
  unique(base: string): string {
    let count = this.counts.get(base) ?? (RESERVED.has(base) ? 1 : 0)
    let name = count === 0 ? base : base + (count + 1)
    while (count > 0 && this.counts.has(name)) name = base + (++count + 1)
    this.counts.set(name, 1).set(base, count + 1)
    return name
  }

  local(hint: string | number): string {
    const word = String(hint).replace(/[^A-Za-z\d]/g, '')
    return this.unique(/^[A-Za-z]/.test(word) ? word : `item${word}`)
  }
}

export function wordOf(name: string): string {
  return name.replace(/\W+/g, '_').replace(/^_|_$/g, '').slice(0, 40)
}

/** A short description of a type, to make the names of its functions readable. */
export function labelOf(type: Type, depth = 2): string {
  if ('name' in type) return wordOf(type.name)
  if (type.kind === 'convert') return wordOf(type.via.kind === 'user' ? type.via.field : type.via.name)
  const inner = depth > 0 ? childrenOf(type).slice(0, 2) : []
  return [type.kind, ...inner.map((child) => labelOf(child, depth - 1))].join('_')
}
