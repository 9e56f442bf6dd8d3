import type { Family } from '../case.js'
import { archiveOptions } from './archive-options.js'
import { bincoded } from './bincoded.js'
import { builtins } from './builtins.js'
import { collections } from './collections.js'
import { enums } from './enums.js'
import { formulas } from './formulas.js'
import { generics } from './generics.js'
import { imports } from './imports.js'
import { keys } from './keys.js'
import { large } from './large.js'
import { marks } from './marks.js'
import { niches } from './niches.js'
import { options } from './options.js'
import { ordinary } from './ordinary.js'
import { recursion } from './recursion.js'
import { scalars } from './scalars.js'
import { sequences } from './sequences.js'
import { sharing } from './sharing.js'
import { strings } from './strings.js'
import { structs } from './structs.js'
import { unions } from './unions.js'
import { wrappers } from './wrappers.js'
import { zeroSized } from './zero-sized.js'

/** By the names in test/rust/src/cases/mod.rs. `sizes` is too large for the common tests, and has its own. */
export const families: Readonly<Record<string, Family>> = {
  'archive-options': archiveOptions,
  bincoded,
  builtins,
  collections,
  enums,
  formulas,
  generics,
  imports,
  keys,
  large,
  marks,
  niches,
  options,
  ordinary,
  recursion,
  scalars,
  sequences,
  sharing,
  strings,
  structs,
  unions,
  wrappers,
  'zero-sized': zeroSized,
}

export const allCases = Object.entries(families).flatMap(([family, cases]) =>
  Object.entries(cases).map(([name, entry]) => ({ id: `${family}/${name}`, ...entry })),
)
