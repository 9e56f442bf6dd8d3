import type { Options } from '../base/options.js'
import { codecBetween, notDerived } from '../codec/choose.js'
import type { Codec } from '../codec/codec.js'
import { codecOf } from '../codec/link.js'
import { AT, BYTES, FORM, isViewOf } from '../codec/view-keys.js'
import { createWrap } from '../transparent/wrap.js'
import type { Archived } from '../types/archived.js'
import type { Type } from '../types/type.js'
import { deserialize } from './deserialize.js'

/** To any other code, the value behind a view. It reads each part on first use, and throws on a change. */
export function transparent<T>(type: Type<T>, view: NoInfer<Archived<T>>): T
/** Shows a view of a formula as a class that has `@Deserialize` for it. */
export function transparent<T, F>(
  type: Type<T>,
  view: NoInfer<Archived<F> | Archived<T>>,
  options: { readonly formula: Type<F> },
): T
export function transparent(type: Type<unknown>, view: unknown, { formula }: Options = {}): unknown {
  // Of a class's forms, the one that reads says what its value is.
  const derive = codecOf(type).spec.only?.includes('read') === false ? 'view' : 'read'
  const codec = codecBetween(type, derive, view, undefined, { formula })
  if (!(codec as Partial<Codec>).view) throw notDerived(codec, 'view')
  // Opened again, since a cursor's view moves on, and a formula's is not of the class.
  if (isViewOf(view, codec)) return createWrap(codec.spec.shares === true)(codec.view(view[BYTES], view[AT]))
  // A tuple, or the variant of another union, does not say where it lies. It serves as it is, unless it must be converted.
  if (typeof view === 'object' && view && BYTES in view && !(FORM in view))
    throw new TypeError('A spread of a view lacks its contents. Give transparent the view itself.')
  const isForeign =
    codec.spec.formula !== undefined || (typeof type === 'function' && !(view instanceof type))
  return createWrap(true)(isForeign ? deserialize(type, view, { formula: formula! }) : view)
}
