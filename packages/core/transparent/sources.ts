// The properties that the decoded value would have, for each sort of view.
import { FIELD_TRAITS } from '../../schema/format.js'
import { CLASS } from '../codec/codec.js'
import { BYTES, FIELDS, REST, TRAITS, type StructView, type View } from '../codec/view-keys.js'
import type { ArchivedVec } from '../types/collections.js'
import { ABSENT, type Source } from './read-only.js'

/** Once its buffer is transferred, a view reads zeros. The methods of its bytes throw instead. */
function attached<T extends object>(view: T): T {
  const bytes = (view as Partial<View>)[BYTES]
  if (bytes?.length === 0) bytes.at(0)
  return view
}

export class ArraySource implements Source {
  readonly prototype: object = Array.prototype
  readonly length: number

  constructor(private readonly view: ArchivedVec<unknown>) {
    this.length = view.length
  }

  read(key: PropertyKey): unknown {
    if (typeof key === 'symbol') return ABSENT
    const index = Number(key) >>> 0
    return index < this.length && String(index) === key ? attached(this.view).at(index) : ABSENT
  }

  keys(): string[] {
    return Array.from({ length: this.length }, (_, index) => String(index))
  }
}

export class RecordSource implements Source {
  readonly prototype: object = Object.prototype

  constructor(private map: ReadonlyMap<string, unknown>) {}

  read(key: PropertyKey): unknown {
    if (typeof key !== 'string') return ABSENT
    attached(this.map)
    // A named field can hide either method.
    if (typeof this.map.get !== 'function' || typeof this.map.has !== 'function') this.keys()
    const value = this.map.get(key)
    return value !== undefined || this.map.has(key) ? value : ABSENT
  }

  /** One pass gives the values too, for less than a lookup of each. */
  keys(): Iterable<string> {
    this.map = new Map(attached(this.map))
    return this.map.keys()
  }
}

/** What all the views of one struct have in common. */
export interface Plan {
  readonly prototype: object
  /** The fields that decoding assigns, with their `FIELD_TRAITS`. */
  readonly fields: ReadonlyMap<PropertyKey, number>
  readonly hasRest: boolean
  readonly hasSetters: boolean
}

const plans = /* @__PURE__ */ new WeakMap<object, Plan>()

export function planOf(view: StructView): Plan {
  const names = view[FIELDS]!
  let plan = plans.get(names)
  if (plan) return plan
  const fields = names
    .map((name, i) => [name, parseInt(view[TRAITS]?.[i] ?? '0', 16)] as const)
    .filter(([, traits]) => !(traits & FIELD_TRAITS.computed))
  plan = {
    prototype: ((view as { [CLASS]?: { prototype: object } })[CLASS] ?? Object).prototype,
    fields: new Map(fields),
    hasRest: REST in view,
    hasSetters: fields.some(([, traits]) => traits & FIELD_TRAITS.setter),
  }
  plans.set(names, plan)
  return plan
}

export class StructSource implements Source {
  readonly prototype: object
  private readonly rest: RecordSource | undefined

  constructor(
    private readonly view: StructView,
    private readonly plan: Plan,
  ) {
    this.prototype = plan.prototype
    this.rest = plan.hasRest ? new RecordSource(view[REST]!) : undefined
  }

  read(key: PropertyKey, self: object): unknown {
    const traits = this.plan.fields.get(key)
    if (traits === undefined) return this.rest ? this.rest.read(key) : ABSENT
    // The initializer of a skipped field reads the other fields as values.
    const value: unknown =
      traits & FIELD_TRAITS.skipped ? Reflect.get(this.view, key, self) : attached(this.view)[key as string]
    return value === undefined && traits & FIELD_TRAITS.omittable ? ABSENT : value
  }

  keys(): PropertyKey[] {
    return [...this.plan.fields.keys(), ...(this.rest?.keys() ?? [])]
  }
}

/** For what a view gives decoded already: a tuple, JSON, or the result of a wrapper. */
export class ValueSource implements Source {
  readonly prototype: object | null
  readonly length: number | undefined

  constructor(private readonly value: object) {
    this.prototype = Object.getPrototypeOf(value) as object | null
    this.length = Array.isArray(value) ? value.length : undefined
  }

  read(key: PropertyKey): unknown {
    return Object.prototype.propertyIsEnumerable.call(this.value, key) ? Reflect.get(this.value, key) : ABSENT
  }

  keys(): PropertyKey[] {
    return Reflect.ownKeys(this.value).filter((key) => key !== 'length' || this.length === undefined)
  }
}
