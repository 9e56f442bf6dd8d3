import { Archive, type Box } from 'zerive'
import type { Negation } from './negation.js'
import type { Numeral } from './numeral.js'

/** Its subclasses import it, so loading them from here would run them before it exists. */
@Archive
export abstract class Expression {
  origin: Box<Numeral | Negation> | null = null
}
