import { showType, type Type } from '../../packages/schema/index.js'
import { converterOf, heldBy, isDeclared } from './standard.js'

function noteOn(type: Type): string | undefined {
  if (type.kind === 'bincoded') {
    const shown = showType(type.inner).replace(/[\p{C}\p{Zl}\p{Zp}`]/gu, '?')
    return `The bytes are \`${shown}\` in bincode 1, with \`DefaultOptions\`.`
  }
  if (type.kind === 'number' && /^[iu]53$/.test(type.name))
    return 'TypeScript reads only integers of up to 53 bits here.'
  if (type.kind === 'convert' && type.via.kind === 'user') return 'As a wrapper in TypeScript stores it.'
  const converter = converterOf(type)
  if (converter === 'date') return 'Milliseconds since 1970.'
  return converter === 'json' ? 'JSON text.' : undefined
}

/** What the Rust type of a field does not say about the values that TypeScript expects in it. */
export function notesOn(field: Type): string[] {
  const notes = new Set<string>()
  const reached = new Set([field])
  for (const type of reached) {
    const note = noteOn(type)
    if (note) notes.add(note)
    else if (!isDeclared(type)) for (const child of heldBy(type)) reached.add(child)
  }
  return [...notes]
}
