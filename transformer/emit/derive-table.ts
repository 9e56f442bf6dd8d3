import {
  lacksEquals,
  lacksOrder,
  lacksRead,
  lacksWrite,
  layoutOf,
  shares,
  type Type,
} from '../../packages/schema/index.js'
import { checker } from './derives/check.js'
import { comparer } from './derives/compare.js'
import { equality } from './derives/equals.js'
import { matcher } from './derives/matches.js'
import { code } from './printer/code.js'
import { reader } from './derives/read.js'
import type { Unit } from './printer/unit.js'
import { viewer } from './derives/view.js'
import { writer } from './derives/write.js'

/** An object with the functions of a type: the runtime's `Derives`. A root omits a way that it cannot go. */
export function derivesOf(unit: Unit, type: Type, isRoot = false): string {
  const { size, align } = layoutOf(type)
  const whole = (name: string): string => (isRoot && shares(type) ? `$memorized(${name})` : name)
  return code`{
    size: ${size},
    align: ${align},
    ${isRoot && lacksWrite(type) ? '' : `write: ${writer(unit, type)},`}
    check: ${checker(unit, type)},
    ${isRoot && lacksRead(type) ? '' : `read: ${reader(unit, type)},`}
    view: ${viewer(unit, type)},
    ${lacksEquals(type) ? [] : [`equals: ${whole(equality(unit, type))},`, `matches: ${whole(matcher(unit, type))},`]}
    ${lacksOrder(type) ? '' : `compare: ${whole(comparer(unit, type))},`}
  }`
}
