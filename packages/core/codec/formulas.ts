// Choosing among a class's formulas. Only classes that have any refer to this, so others do not bundle it.
import { SetupError } from '../base/errors.js'
import { notDerived } from './choose.js'
import { CLASS, type Codec, type Derive, type Formulas, type Spec } from './codec.js'
import { codecOf, ready } from './link.js'
import { FINGERPRINT, isViewOf, type View } from './view-keys.js'

export function othersOf(codec: Codec): readonly Codec[] {
  const { owner, captured } = codec
  const { others = [], verify, only } = codec.spec
  return (codec.others ??= others.map(
    (other) => ({ owner, spec: { ...other, verify, only } as Spec, captured, ready: false }) as Codec,
  ))
}

/** The ways in which a class serves a formula. Another build of the formula counts if its layout is the same. */
function formsFor(codec: Codec, { spec }: Codec): Codec[] {
  const forms = [codec, ...othersOf(codec)]
  const exact = forms.filter((form) => (form.spec.formula ?? form.spec.stamp) === spec.stamp)
  return exact.length > 0 ? exact : forms.filter((form) => form.spec.fingerprint === spec.fingerprint)
}

function choose(codec: Codec, derive: Derive, formula: unknown): Codec {
  const named = formula === undefined ? undefined : codecOf(formula)
  const able = (named ? formsFor(codec, named) : othersOf(codec)).filter((form) => ready(form)[derive])
  // Every form has a view, and that of a reader is the one that users mean.
  const readers = derive === 'view' || derive === 'align' ? able.filter((form) => form.read) : []
  const [only, another] = readers.length > 0 ? readers : able
  if (!only) throw notDerived(codec, derive, named)
  if (named || !another) return only
  throw new SetupError(
    'AMBIGUOUS_FORMULA',
    `${codec.spec.name} has several formulas. Name one with { formula }.`,
  )
}

/** The form that two operands imply, where that is not the type's main one. */
function implied(own: Codec, derive: Derive, a: unknown, b: unknown): Codec | undefined {
  const views = (form: Codec): boolean => isViewOf(a, form) || isViewOf(b, form)
  if (!views(own)) return othersOf(own).find((form) => views(form) && ready(form)[derive])
  // An object of a class that serves this formula is compared as that class would be stored.
  const value = (isViewOf(a, own) ? b : a) as (Partial<View> & { [CLASS]?: unknown }) | undefined
  if (!value?.[CLASS] || value[CLASS] === own.owner || value[FINGERPRINT]) return undefined
  return formsFor(codecOf(value[CLASS]), own).find((form) => ready(form)[derive])
}

export const formulas: Formulas = { choose, implied }
