import { lacksEquals, lacksOrder, layoutOf, type Type } from '../../packages/schema/index.js'
import { checker } from './check.js'
import { comparer } from './compare.js'
import { equality } from './equals.js'
import { matcher } from './matches.js'
import { code } from './printer.js'
import { reader } from './read.js'
import type { Unit } from './unit.js'
import { viewer } from './view.js'
import { writer } from './write.js'

/** An object with all the functions of a type: the runtime's `Derives`. */
export function derivesOf(unit: Unit, type: Type): string {
  const { size, align } = layoutOf(type)
  return code`{
    size: ${size},
    align: ${align},
    write: ${writer(unit, type)},
    check: ${checker(unit, type)},
    read: ${reader(unit, type)},
    view: ${viewer(unit, type)},
    ${lacksEquals(type) ? [] : [`equals: ${equality(unit, type)},`, `matches: ${matcher(unit, type)},`]}
    ${lacksOrder(type) ? '' : `compare: ${comparer(unit, type)},`}
  }`
}
