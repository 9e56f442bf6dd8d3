import { SetupError } from '../base/errors.js'
import type { Options } from '../base/options.js'
import type { DeriveName } from '../types/type.js'
import { CLASS, CODEC, type Codec, type Derive, type Holder, type Spec } from './codec.js'
import { codecOf, foreignWriter, isForeign } from './link.js'

export function leftOut({ spec }: Codec, word: DeriveName): SetupError {
  return new SetupError(
    'NOT_DERIVED',
    `${spec.name} does not derive ${word}. Add '${word}' to its option \`only\`.`,
  )
}

export function notDerived(codec: Codec, derive: Derive, formula?: Codec): SetupError {
  const { spec } = codec
  const word = derive === 'note' ? 'write' : derive === 'equals' ? 'compare' : derive
  if (word !== 'align' && spec.only?.includes(word) === false) return leftOut(codec, word)
  if (derive === 'note' && isForeign(codec)) return foreignWriter(codec)
  const name = { note: '@Serialize', read: '@Deserialize' }[derive as string] ?? derive
  return new SetupError(
    'NOT_DERIVED',
    `${spec.name} does not derive ${name}${formula ? ` for ${formula.spec.name}` : ''}.`,
  )
}

function choose(codec: Codec, derive: Derive, formula: unknown): Codec {
  const { name, build, formulas, fingerprint } = codec.spec
  if (formulas) return formulas.choose(codec, derive, formula)
  if (!build) throw new SetupError('NOT_A_TYPE', `${name} is generic. Use derive<${name}<…>>().`)
  const named = formula === undefined ? undefined : codecOf(formula)
  if (codec[derive] && named?.spec.fingerprint === fingerprint) return codec
  throw notDerived(codec, derive, named)
}

/** The code that does one job for a type, in the formula that the options name. */
export function codecFor(type: unknown, derive: Derive, options: Options | undefined): Codec {
  const codec = codecOf(type)
  const formula = options?.formula
  // Not `codec[derive]`: a computed key here would cost as much as opening a view does.
  const able =
    derive === 'view'
      ? codec.view
      : derive === 'note'
        ? codec.note
        : derive === 'read'
          ? codec.read
          : codec[derive]
  return formula === undefined && able !== undefined ? codec : choose(codec, derive, formula)
}

/** The same for operands that may be views, which say by themselves which formula is meant. */
export function codecBetween(
  type: unknown,
  derive: Derive,
  a: unknown,
  b: unknown,
  options: Options | undefined,
): Codec {
  const own = codecOf(type)
  const of = (value: unknown): Spec['formulas'] =>
    (value as { [CLASS]?: Holder } | undefined)?.[CLASS]?.[CODEC]?.spec.formulas
  const formulas = options?.formula ? undefined : (own.spec.formulas ?? of(a) ?? of(b))
  return formulas?.implied(own, derive, a, b) ?? codecFor(type, derive, options)
}
