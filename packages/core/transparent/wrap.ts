// From anything that a view gives to its transparent form.
import { FIELD_TRAITS } from '../../schema/format.js'
import { SetupError } from '../base/errors.js'
import { ANY_DEPTH } from '../base/options.js'
import { CLASS, CODEC, type Holder } from '../codec/codec.js'
import { othersOf } from '../codec/formulas.js'
import { ready } from '../codec/link.js'
import { AT, BYTES, FORM, isViewOf, TRAITS, type StructView, type View } from '../codec/view-keys.js'
import { isPlainObject } from '../convert/json.js'
import { mapLazy } from '../pointers/lazy.js'
import { run } from '../read/run.js'
import type { ArchivedVec } from '../types/collections.js'
import { copyOf, guarded } from './platform.js'
import { ABSENT, readOnly, type Source, type Wrap } from './read-only.js'
import { ArraySource, planOf, RecordSource, StructSource, ValueSource, type Plan } from './sources.js'

/** The value of a class's view, where the class has the code to read it. */
function decoded(view: StructView): object | undefined {
  const codec = (view as { [CLASS]?: Holder })[CLASS]?.[CODEC]
  const form = codec && [codec, ...othersOf(codec)].find((each) => isViewOf(view, each) && ready(each).read)
  const { [BYTES]: bytes, [AT]: at } = view as object as View
  return form && (run(form.read, bytes, at, ANY_DEPTH, form.spec.name, true) as object)
}

/** The steps of decoding, for a class that lacks that code: the plain fields first, and then the setters. */
function assigned(view: StructView, plan: Plan, wrap: Wrap): object {
  const source = new StructSource(view, plan)
  const value = Object.create(plan.prototype) as Record<PropertyKey, unknown>
  for (const setter of [0, FIELD_TRAITS.setter]) {
    for (const key of source.keys()) {
      const traits = plan.fields.get(key) ?? 0
      const part = (traits & FIELD_TRAITS.setter) === setter ? source.read(key, value) : ABSENT
      // A setter may well change a skipped field.
      if (part !== ABSENT) value[key] = traits & FIELD_TRAITS.skipped ? part : wrap(part)
    }
  }
  return value
}

function structSource(view: StructView, wrap: Wrap): Source {
  const plan = planOf(view)
  // Only running a setter tells which properties it makes.
  if (plan.hasSetters) return new ValueSource(decoded(view) ?? assigned(view, plan, wrap))
  if (view[TRAITS] !== undefined || !(view as Partial<View>)[BYTES]) return new StructSource(view, plan)
  const value = decoded(view)
  if (value) return new ValueSource(value)
  throw new SetupError('STALE', 'This view comes from code that is older than `transparent`. Rebuild it.')
}

/** The same words as a view's `FORM`, for a value. Any other class may have private state, and gets none. */
function formOfValue(value: object): string | undefined {
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype === Map.prototype) return 'Map'
  if (prototype === Set.prototype) return 'Set'
  return prototype === Array.prototype || isPlainObject(value) || CLASS in value ? 'value' : undefined
}

/** `shares` says that one view may be met twice. Values always may be, and may even contain themselves. */
export function createWrap(shares: boolean): Wrap {
  let known: WeakMap<object, object> | undefined

  function create(part: object, form: string | undefined): object {
    switch (form) {
      case 'object':
        return readOnly(structSource(part as StructView, wrap), wrap)
      case 'array':
        return readOnly(new ArraySource(part as ArchivedVec<unknown>), wrap)
      case 'record':
        return readOnly(new RecordSource(part as ReadonlyMap<string, unknown>), wrap)
      case 'value':
        return readOnly(new ValueSource(part), wrap)
      case 'Lazy':
        return Object.freeze(mapLazy(part, wrap))
      case 'Map':
        return new Map()
      case 'Set':
        return new Set()
      default: {
        const copy = copyOf(part)
        return copy ? guarded(copy) : part
      }
    }
  }

  function wrap(part: unknown): unknown {
    if (typeof part !== 'object' || part === null) return part
    const viewed = (part as { [FORM]?: string })[FORM]
    const memory = shares || viewed === undefined ? (known ??= new WeakMap<object, object>()) : undefined
    let result = memory?.get(part)
    if (result) return result
    const form = viewed ?? formOfValue(part)
    result = create(part, form)
    memory?.set(part, result)
    if (form === 'Map')
      for (const [key, value] of part as Map<unknown, unknown>)
        (result as Map<unknown, unknown>).set(wrap(key), wrap(value))
    else if (form === 'Set') for (const key of part as Set<unknown>) (result as Set<unknown>).add(wrap(key))
    else return result
    return guarded(result)
  }

  return wrap
}
