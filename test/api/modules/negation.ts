import { Archive, type Box } from 'zerive'
import { Expression } from './expression.js'
import type { Numeral } from './numeral.js'

@Archive
export class Negation extends Expression {
  constructor(public operand: Box<Numeral | Negation>) {
    super()
  }
}
