import { codecOf, ready, type Codec } from './codec.js'
import { SetupError } from './errors.js'
import type { Options } from './options.js'
import type { Type } from './types/type.js'

type Derive = 'write' | 'read' | 'view' | 'equals' | 'compare'

const NAMES = {
  write: '@Serialize',
  read: '@Deserialize',
  view: 'a view',
  equals: 'equals',
  compare: 'compare',
}

/** The ways in which a class serves a formula. Another build of the formula counts if its layout is the same. */
export function formsFor(codec: Codec, { spec }: Codec): Codec[] {
  const forms = [codec, ...codec.others]
  const exact = forms.filter((form) => (form.spec.formula ?? form.spec.stamp) === spec.stamp)
  return exact.length > 0 ? exact : forms.filter((form) => form.spec.fingerprint === spec.fingerprint)
}

function choose(codec: Codec, derive: Derive, formula: unknown): Codec {
  const { name, build } = codec.spec
  if (!build && codec.others.length === 0) {
    throw new SetupError('NOT_A_TYPE', `${name} is generic. Give its arguments: derive<${name}<…>>().`)
  }
  const named = formula === undefined ? undefined : codecOf(formula)
  const able = (named ? formsFor(codec, named) : codec.others).filter((form) => ready(form)[derive])
  // Every form has a view, and that of a reader is the one that users mean.
  const readers = derive === 'view' ? able.filter((form) => form.read) : []
  const [only, another] = readers.length > 0 ? readers : able
  if (only && (named || !another)) return only
  if (only)
    throw new SetupError('AMBIGUOUS_FORMULA', `${name} has several formulas. Name one with { formula }.`)
  const reason =
    derive === 'compare'
      ? ' It holds a map or a set without an order, or its compare option leaves that out.'
      : ''
  throw new SetupError(
    'NOT_DERIVED',
    `${name} does not derive ${NAMES[derive]}${named ? ` for ${named.spec.name}` : ''}.${reason}`,
  )
}

/** The code that does one job for a type, in the formula that the options name. */
export function codecFor(type: unknown, derive: Derive, options: Options | undefined): Codec {
  const codec = codecOf(type)
  const formula = options?.formula
  return formula === undefined && codec[derive] !== undefined ? codec : choose(codec, derive, formula)
}

/** Identifies a type's layout and the names and order of its fields and variants. It is the same in every release. */
export function fingerprint(type: Type<unknown>, options?: Pick<Options, 'formula'>): string {
  return codecFor(type, 'view', options).spec.fingerprint!
}
