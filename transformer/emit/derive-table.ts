import {
  childrenOf,
  lacksEquals,
  lacksOrder,
  lacksRead,
  lacksWrite,
  layoutOf,
  memo,
  shares,
  type Type,
} from '../../packages/schema/index.js'
import { checker } from './derives/check.js'
import { comparer } from './derives/compare.js'
import { equality } from './derives/equals.js'
import { matcher } from './derives/matches.js'
import { noter } from './derives/note.js'
import { placer } from './derives/place.js'
import { code } from './printer/code.js'
import { reader } from './derives/read.js'
import type { Unit } from './printer/unit.js'
import { viewer } from './derives/view.js'

export interface Needs {
  readonly write?: boolean
  readonly check?: boolean
  readonly read?: boolean
  readonly view?: boolean
  readonly compare?: boolean
}

const ALL: Needs = { write: true, check: true, read: true, view: true, compare: true }

export function needsOfRoot(unit: Unit): Needs {
  const view = unit.wants('view', 'mutate')
  return {
    write: unit.wants('write') && !lacksWrite(unit.root),
    check: view,
    read: unit.wants('read') && !lacksRead(unit.root),
    view,
    compare: unit.wants('compare'),
  }
}

const insideKeys = memo((root: Type): ReadonlySet<Type> => {
  const below = (types: Set<Type>): Set<Type> => {
    for (const type of types) for (const child of childrenOf(type)) types.add(child)
    return types
  }
  return below(new Set([...below(new Set([root]))].flatMap((type) => (type.kind === 'map' ? type.key : []))))
})

/**
 * Of a part that the runtime composes. Its derives lean on one another: a conversion is checked by reading it, a `Lazy`
 * is read by checking it, and a key is compared in order to write or find it.
 */
export function needsOfPart(unit: Unit, type: Type): Needs {
  if (insideKeys(unit.root).has(type)) return ALL
  const reads = unit.wants('read', 'view', 'mutate', 'compare')
  return {
    write: unit.wants('write', 'mutate'),
    check: reads,
    read: reads,
    view: unit.wants('view', 'mutate', 'compare'),
    compare: unit.wants('compare'),
  }
}

/** An object with the functions of a type: the runtime's `Derives`. */
export function derivesOf(unit: Unit, type: Type, needs = needsOfPart(unit, type), isRoot = false): string {
  const { size, align } = layoutOf(type)
  const whole = (name: string): string => (isRoot && shares(type) ? `$memorized(${name})` : name)
  const equals = needs.compare && !lacksEquals(type)
  return code`{
    size: ${size},
    align: ${align},
    ${needs.write ? [`note: ${noter(unit, type)},`, `place: ${placer(unit, type)},`] : []}
    ${needs.check ? `check: ${checker(unit, type)},` : ''}
    ${needs.read ? `read: ${reader(unit, type)},` : ''}
    ${needs.view ? `view: ${viewer(unit, type)},` : ''}
    ${equals ? [`equals: ${whole(equality(unit, type))},`, `matches: ${whole(matcher(unit, type))},`] : []}
    ${needs.compare && !lacksOrder(type) ? `compare: ${whole(comparer(unit, type))},` : ''}
  }`
}
