import type { Options } from '../base/options.js'
import { codecFor } from '../codec/choose.js'
import type { Type } from '../types/type.js'

/** Identifies a type's layout and the names and order of its fields and variants. It is the same in every release. */
export function fingerprint(type: Type<unknown>, options?: Pick<Options, 'formula'>): string {
  return codecFor(type, 'align', options).spec.fingerprint!
}
