import type { Family } from '../case.js'
import { enums } from './enums.js'
import { imports } from './imports.js'
import { large } from './large.js'
import { options } from './options.js'
import { recursion } from './recursion.js'
import { scalars } from './scalars.js'
import { sequences } from './sequences.js'
import { strings } from './strings.js'
import { structs } from './structs.js'
import { zeroSized } from './zero-sized.js'

/** By the names in test/rust/src/cases/mod.rs. */
export const families: Readonly<Record<string, Family>> = {
  enums,
  imports,
  large,
  options,
  recursion,
  scalars,
  sequences,
  strings,
  structs,
  'zero-sized': zeroSized,
}

export const allCases = Object.entries(families).flatMap(([family, cases]) =>
  Object.entries(cases).map(([name, entry]) => ({ id: `${family}/${name}`, ...entry })),
)
