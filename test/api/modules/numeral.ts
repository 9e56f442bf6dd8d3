import { Archive, type u8 } from 'zerive'
import { Expression } from './expression.js'

@Archive
export class Numeral extends Expression {
  constructor(public value: u8) {
    super()
  }
}
