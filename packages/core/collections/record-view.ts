import { entriesOfView, BYTES, FIELDS, FORM, REST, type StructView } from '../codec/view-keys.js'
import { setOwn } from '../read/scalars.js'
import { readKeys } from '../view/brackets.js'

/** A lookup by a computed key cannot know which keys the type names, so it finds those too. */
export function namedField(view: object, key: unknown): unknown {
  const self = view as Partial<StructView>
  return self[FIELDS]?.includes(key as string) ? self[key as string] : undefined
}

/** What a view gives for a record that had to be decoded. `Archived<T>` promises a map. */
export const RecordView = /* @__PURE__ */ (() => {
  class RecordView extends Map<string, unknown> {
    /** It has none. A spread copies this, and the writer then knows that the entries are missing. */
    readonly [BYTES] = null

    get [FORM](): string {
      return 'record'
    }

    override get(key: string): unknown {
      return super.has(key) ? super.get(key) : namedField(this, key)
    }

    override has(key: string): boolean {
      return super.has(key) || namedField(this, key) !== undefined
    }

    toJSON(): object {
      return Object.fromEntries(FIELDS in this ? entriesOfView(this as object as StructView) : this)
    }
  }
  readKeys<RecordView>(RecordView.prototype, (view, key) =>
    key in Map.prototype && !(key in Object.prototype) ? undefined : Map.prototype.get.call(view, key),
  )
  return RecordView
})()

/** A field takes the place of the map's member of the same name, even where the field is absent. */
export function hideMembers(view: object, names: Iterable<string>): void {
  for (const name of names)
    if (name !== 'constructor' && Object.hasOwn(Map.prototype, name))
      Object.defineProperty(view, name, { value: undefined, configurable: true })
}

/** The same for an object that has named fields beside its other properties. */
export function restView(
  fields: object,
  rest: ReadonlyMap<string, unknown>,
  names: Iterable<string>,
): object {
  const view = new RecordView(rest)
  hideMembers(view, names)
  for (const [name, value] of Object.entries(fields)) setOwn(view, name, value)
  return Object.defineProperties(view, {
    [FORM]: { value: 'object' },
    [FIELDS]: { value: Object.keys(fields) },
    [REST]: { value: rest },
  })
}

/** A record out of a `Bincoded`. */
export function decodedRecord(entries: readonly [string, unknown][], named: readonly string[] = []): object {
  const values = new Map(entries)
  const view = new RecordView(values)
  for (const name of named) Object.defineProperty(view, name, { value: values.get(name) })
  return view
}
