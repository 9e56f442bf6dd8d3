// The two macros that only choose among items by `cfg`, and so need no compiler to expand.
import { attributesOf, metaOf, type Attribute, type Meta } from './attributes.js'
import type { CodeItem } from './model.js'
import type { Token } from './tokens.js'

interface Arm {
  /** Absent in the last resort. */
  readonly predicate?: Meta
  readonly body: Token
}

export interface Branch {
  /** The `cfg`s that stand for its own predicate, and for the failure of each one before it. */
  readonly attributes: readonly Attribute[]
  readonly body: Token
}

/** `if #[cfg(a)] { .. } else if #[cfg(b)] { .. } else { .. }` */
function armsOfIf(tokens: readonly Token[]): Arm[] | undefined {
  if (!/^if\{(elseif\{)*(else\{)?$/.test(tokens.map(({ text }) => text).join(''))) return undefined
  return tokens
    .filter(({ text }) => text === '{')
    .map((body) => ({ predicate: attributesOf(body.attributes)[0]?.list?.[0], body }))
}

/** `a => { .. } _ => { .. }` */
function armsOfSelect(tokens: readonly Token[]): Arm[] | undefined {
  const arms: Arm[] = []
  for (let rest = tokens; rest.length > 0;) {
    const arrow = rest.findIndex(({ text }) => text === '>') - 1
    const body = rest[arrow + 2]
    if (arrow < 1 || body?.text !== '{') return undefined
    arms.push({ predicate: rest[0]!.text === '_' ? undefined : metaOf(rest.slice(0, arrow)), body })
    rest = rest.slice(arrow + (rest[arrow + 3]?.text === ',' ? 4 : 3))
  }
  return arms
}

/** Nothing for a call of any other macro. */
export function branchesOf({ name, body: { children } }: CodeItem): Branch[] | undefined {
  const arms =
    name === 'cfg_if' ? armsOfIf(children) : name === 'cfg_select' ? armsOfSelect(children) : undefined
  return arms?.map(({ predicate, body }, i) => {
    const failed = arms.slice(0, i).flatMap(({ predicate: each }): Meta[] => {
      return each ? [{ name: 'not', list: [each], place: each.place }] : []
    })
    const all = predicate ? [...failed, predicate] : failed
    return {
      attributes: all.map((each) => ({ name: 'cfg', list: [each], place: each.place, conditions: [] })),
      body,
    }
  })
}
