// How well a value fits a type, as a cost: the number of properties that writing it would drop. From
// `REFUSED` on it would not be written at all, and the cost then says how far off it is.
import { Fault } from '../base/fault.js'
import { CLASS } from '../codec/codec.js'
import { AT, BYTES, FIELDS, FINGERPRINT, FORM, REST, type StructView, type View } from '../codec/view-keys.js'
import { columnsOf } from '../collections/columns.js'
import type { Converter } from '../convert/define.js'
import { isPlainObject } from '../convert/json.js'
import { isBuffer } from '../convert/platform.js'
import { choices } from '../state/choices.js'
import { reject } from '../write/scalars.js'
import { formOf, isIterable } from './forms.js'

/** Worse than a perfect fit, and better than dropping a property. */
export const SLIGHT = 0.5
const REFUSED = 0x400_0000
/** A value of the wrong sort, which is further off than any number of faults inside one of the right sort. */
export const MISFIT = 0x4_0000_0000_0000
/** An object with another literal than its type has, and so probably meant as something else. */
export const STRANGER = 0x8_0000_0000_0000

export type Fit = (value: unknown) => number

/** The cost of a part to the whole. The deeper a fault lies, the more of the value did fit. */
export function partFit(cost: number): number {
  return cost < REFUSED ? cost : REFUSED * (2 - REFUSED / cost)
}

/** Of the types that refuse an object, the nearest is the one that knows most of its properties. */
export function objectFit(parts: number, strays: number): number {
  const hopeless = 8 * REFUSED
  return parts < REFUSED ? parts + strays : Math.min(parts, hopeless) + strays * hopeless
}

/** What the outermost choice has found out so far on one subject, by value. */
function findingsOn<T>(subject: unknown): Map<unknown, T> {
  const all = (choices.fits ??= new Map())
  return all.get(subject) ?? all.set(subject, new Map()).get(subject)!
}

const archives = /* @__PURE__ */ new WeakMap<Uint8Array, number>()
let archiveCount = 0

/** Each read of a field makes a new view, so a view is known by its place. */
function identityOf(value: object): unknown {
  const { [BYTES]: bytes, [AT]: at, [FINGERPRINT]: fingerprint } = value as Partial<View>
  if (!bytes) return value
  if (!archives.has(bytes)) archives.set(bytes, archiveCount++)
  return `${archives.get(bytes)} ${at} ${fingerprint}`
}

/** `fit(value)`, worked out once for each object. */
export function fitOnce(fit: Fit, value: unknown): number {
  if (typeof value !== 'object' || value === null) return fit(value)
  const known = findingsOn<number>(fit)
  const identity = identityOf(value)
  let cost = known.get(identity)
  if (cost === undefined) {
    // A cycle ends here, and is the writer's to report.
    known.set(identity, 0)
    known.set(identity, (cost = fit(value)))
  }
  return cost
}

/** How many properties of an object or a view are not among `names`. */
export function strayCount(value: StructView, names: ReadonlySet<string>): number {
  let count = value[REST]?.size ?? 0
  for (const key of value[FIELDS] ?? Object.keys(value))
    if (!names.has(key) && value[key] !== undefined) count++
  return count
}

/** An instance that is stored as plain data loses its class, and plain data that is stored as a class gains one. */
export function classFit(value: { [CLASS]?: unknown }, owner: unknown): number {
  return value[CLASS] === owner ? 0 : value[CLASS] && owner ? STRANGER : 1
}

export function integerFit(value: unknown, least: number | bigint, most: number | bigint): number {
  if (typeof value !== typeof least) return MISFIT
  const number = value as number | bigint
  const fits = number >= least && number <= most && (typeof number === 'bigint' || Number.isInteger(number))
  return fits ? Number(Object.is(number, -0)) : REFUSED
}

/** Rounding counts as dropping something. */
export function float32Fit(value: unknown): number {
  return typeof value === 'number' ? Number(!Object.is(Math.fround(value), value)) : MISFIT
}

export function charFit(value: unknown): number {
  return typeof value === 'string' && /^.$/su.test(value) ? 0 : MISFIT
}

/** Looking at any other iterable might use it up. MobX's maps and sets have the tag, but not the class. */
const isRepeatable = (value: object): boolean =>
  Array.isArray(value) || ArrayBuffer.isView(value) || FORM in value || ['Map', 'Set'].includes(formOf(value))

/** The cost of an iterable whose items cannot be seen. Members that differ in their items could only be guessed at. */
function unseenFit(value: object, fit: Fit): number {
  const met = findingsOn<Fit>(unseenFit)
  if ((met.get(value) ?? fit) !== fit) reject(value, 'an array, since its items decide the member of a union')
  met.set(value, fit)
  return 1
}

/** `form` is the one that the value comes back in. `length` is for a fixed array. */
export function listFit(value: unknown, form: string, fit: Fit, length?: number): number {
  if (!isIterable(value)) return MISFIT
  if (!isRepeatable(value)) return unseenFit(value, fit)
  let cost = Number(formOf(value) !== form)
  if (cost === 0 && ArrayBuffer.isView(value)) return isBuffer(value) ? SLIGHT : 0
  let count = 0
  for (const item of value) {
    cost += partFit(fit(item))
    count++
  }
  return length === undefined || count === length ? cost : STRANGER
}

export function bufferFit(value: unknown): number {
  return formOf(value) !== 'Uint8Array' ? MISFIT : isBuffer(value) ? 0 : SLIGHT
}

export function tupleFit(value: unknown, ...fits: Fit[]): number {
  let index = 0
  return listFit(value, 'array', (item) => fits[index++]?.(item) ?? 0, fits.length)
}

export function mapFit(value: unknown, form: string, key: Fit, item: Fit): number {
  const own = formOf(value)
  if (form === 'record' && own === 'object') {
    const [keys, values] = columnsOf(value, true)
    return keys.reduce<number>(
      (cost, each, i) => cost + partFit(key(each)) + partFit(item(values[i])),
      classFit(value as object, undefined),
    )
  }
  const entryFit = (entry: unknown): number =>
    Array.isArray(entry) && entry.length === 2 ? key(entry[0]) + item(entry[1]) : MISFIT
  return listFit(value, form, entryFit)
}

export function jsonFit(value: unknown): number {
  if (typeof value !== 'object' || value === null)
    return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
      ? 0
      : MISFIT
  const isArray = Array.isArray(value)
  if (!isArray && !isPlainObject(value)) return MISFIT
  let cost = 0
  for (const item of isArray ? value : Object.values(value))
    if (isArray || item !== undefined) cost += partFit(fitOnce(jsonFit, item))
  return cost
}

/** For one of our own converters, which has no effect but its result. Text that it would respell loses something. */
export function convertedFit(value: unknown, converter: Converter, stored?: Fit): number {
  if (stored && !(isIterable(value) && isRepeatable(value)))
    return isIterable(value) ? unseenFit(value, stored) : MISFIT
  let converted: unknown
  try {
    converted = converter.into(value)
  } catch (error) {
    if (error instanceof Fault) return MISFIT
    throw error
  }
  return stored ? stored(converted) : Number(typeof value === 'string' && converter.from(converted) !== value)
}
