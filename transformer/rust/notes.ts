import { showType, type Type } from '../../packages/schema/index.js'
import { converterOf, heldBy, isDeclared } from './standard.js'

const CONVERTED: Record<string, string> = {
  date: 'Milliseconds since 1970.',
  json: 'JSON text.',
  anyJson: 'JSON text, or the empty text for `undefined`.',
  anyObject: 'The JSON text of an object or an array.',
  floatBits: 'A key holds `f64::to_bits` of a number, with `0.0` for `-0.0` and `f64::NAN` for any NaN.',
  openTuple: 'One array in TypeScript: an `Option` is an optional element, and a `Vec` can be the rest.',
  url: 'The text of a URL.',
}

function noteOn(type: Type): string | undefined {
  if (type.kind === 'bincoded') {
    const shown = showType(type.inner).replace(/[\p{C}\p{Zl}\p{Zp}`]/gu, '?')
    return `The bytes are \`${shown}\` in bincode 1, with \`DefaultOptions\`.`
  }
  if (type.kind === 'number' && /^[iu]53$/.test(type.name))
    return 'TypeScript reads only integers of up to 53 bits here.'
  if (type.kind === 'convert' && type.via.kind === 'user') return 'As a wrapper in TypeScript stores it.'
  return CONVERTED[converterOf(type) ?? '']
}

/** What the Rust type of a field does not say about the values that TypeScript expects in it. */
export function notesOn(field: Type): string[] {
  const notes = new Set<string>()
  const reached = new Set([field])
  for (const type of reached) {
    const note = noteOn(type)
    if (note) notes.add(note)
    const isOpaque = note !== undefined && converterOf(type) !== 'openTuple'
    if (!isOpaque && !isDeclared(type)) for (const child of heldBy(type)) reached.add(child)
  }
  return [...notes]
}
