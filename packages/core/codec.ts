import { SetupError } from './errors.js'
import { show } from './fault.js'
import type { formulas } from './formulas.js'
import type { Options } from './options.js'
import type { Reader } from './read/reader.js'
import type { Writer } from './write/writer.js'

// Registered symbols, so that classes built against two copies of this package still fit together.
const CODEC: unique symbol = /* @__PURE__ */ Symbol.for('zerive.codec')
/** On a decorated class's prototype: the class. Views and undecorated subclasses inherit it. */
export const CLASS: unique symbol = /* @__PURE__ */ Symbol.for('zerive.class')

export type Write<T = unknown> = (writer: Writer, data: DataView, at: number, value: T) => void
export type Read<T = unknown> = (reader: Reader, at: number) => T
export type Peek<T = unknown> = (bytes: Uint8Array, at: number) => T

/** The code generated for one type. A class that serves a formula one way lacks `write` or `read`. */
export interface Derives {
  size: number
  align: number
  write: Write
  check: Read<void>
  /** Validates and deserializes in one pass. */
  read: Read
  view: Peek
  equals?: (a: unknown, b: unknown) => boolean
  /** `equals`, with one side still in its bytes. */
  matches?: (bytes: Uint8Array, at: number, value: unknown) => boolean
  /** -1, 0, 1, or NaN where there is no order. */
  compare?: (a: unknown, b: unknown) => number
}

/** Another class that the code uses, as itself or by id, with the stamp that it was built for. */
type Link = readonly [find: () => object | string | undefined, name: string, stamp: string]

export interface Spec {
  /** Classes only: the name under which a module that cannot import the class finds it. */
  readonly id?: string
  readonly name: string
  readonly stamp: string
  /** Of the layout, which for a class that serves a formula is the formula's. */
  readonly fingerprint?: string
  /** The JSON from which `schemaOf` works. */
  readonly schema?: string
  /** The stamp of the formula, where that is another type. */
  readonly formula?: string
  /** For the transformer, when it builds code that uses this class and sees only a declaration file. */
  readonly manifest?: string
  /** Throws if the class's wrappers are not what they were at build time. */
  readonly verify?: (self: Codec) => void
  /** Present where a class serves a formula. */
  readonly formulas?: typeof formulas
  /** The code for the class's other formulas. */
  readonly others?: readonly Spec[]
  /** Whether the type holds a shared pointer anywhere. */
  readonly shares?: boolean
  readonly links?: readonly Link[]
  /** A generic class has none, and nor has one whose formulas are all among `others`. */
  readonly build?: (self: Codec, ...links: Codec[]) => Derives
}

/** Its `Derives` are filled in on first use, when import cycles have settled. */
export interface Codec extends Derives {
  readonly owner: object
  readonly spec: Spec
  /** The user's own expressions that generated code needs: wrappers, and the initializers of skipped fields. */
  readonly captured: readonly (() => unknown)[]
  readonly others: readonly Codec[]
  ready: boolean
  /** How many more archives to write without assuming that text is ASCII. */
  waryRuns: number
}

type Holder = { readonly [CODEC]?: Codec } | undefined

const classes = new Map<string, Codec>()

/** Classes whose decorators ran, which means that the transformer did not. */
export const untransformed = new WeakSet<object>()

let observer: ((codec: Codec) => void) | undefined

/** Tells of every class, those that are loaded already and those to come. */
export function observeClasses(observe: (codec: Codec) => void): void {
  observer = observe
  classes.forEach(observe)
}

function createCodec(owner: object, spec: Spec, captured: Codec['captured']): Codec {
  const others =
    spec.others?.map((other) => createCodec(owner, { ...other, verify: spec.verify }, captured)) ?? []
  return { owner, spec, captured, others, ready: false, waryRuns: 0 } as Partial<Codec> as Codec
}

function attach<T extends object>(owner: T, spec: Spec, captured: Codec['captured'] = []): T {
  const codec = createCodec(owner, spec, captured)
  if (spec.id) {
    classes.set(spec.id + spec.stamp, codec)
    observer?.(codec)
  }
  return Object.defineProperty(owner, CODEC, { value: codec })
}

export function define(owner: { prototype: object }, spec: Spec, captured?: Codec['captured']): void {
  Object.defineProperty(attach(owner, spec, captured).prototype, CLASS, { value: owner })
}

export function derived(spec: Spec): object {
  return attach({ name: spec.name }, spec)
}

function ownCodec(type: unknown): Codec {
  const codec = (type as Holder)?.[CODEC]
  if (codec && codec.owner === type) return codec
  const name = (type as { name?: string } | undefined)?.name
  throw untransformed.has(type as object)
    ? new SetupError(
        'NOT_TRANSFORMED',
        `${name} was compiled without Zerive's transformer. Build with \`zerive build\`, or add the plugin for your toolchain.`,
      )
    : new SetupError(
        'NOT_A_TYPE',
        `${typeof type === 'function' ? name : show(type)} is not a Zerive type. Pass a class with @Archive, or the result of derive<T>(), from a build without errors.`,
      )
}

/** A class whose declaration has not run yet cannot be named. */
function reach(find: Link[0]): object | string | undefined {
  try {
    return find()
  } catch {
    return undefined
  }
}

export function linksOf({ name: user, links = [] }: Spec): Codec[] {
  return links.map(([find, name, stamp]) => {
    const target = reach(find)
    const codec = typeof target === 'string' ? classes.get(target + stamp) : target && ownCodec(target)
    if (!codec) {
      throw new SetupError(
        'NOT_LOADED',
        `${user} needs ${name}, which is not loaded yet or has changed. Import its module first, and rebuild both.`,
      )
    }
    if (codec.spec.stamp !== stamp) {
      throw new SetupError('STALE', `${user} was compiled against another version of ${name}. Rebuild both.`)
    }
    return codec
  })
}

/** Nothing counts as ready until all that it can reach is, so a failure is repeated on the next use. */
export function ready(root: Codec): Codec {
  if (root.ready) return root
  const reached = new Set([root])
  for (const codec of reached) {
    codec.spec.verify?.(codec)
    const links = linksOf(codec.spec)
    for (const link of links) if (!link.ready) reached.add(link)
    Object.assign(codec, codec.spec.build?.(codec, ...links))
  }
  // A generic class is linked for its prototype, and is still no type of its own.
  for (const codec of reached) codec.ready = codec.spec.build !== undefined
  return root
}

export function codecOf(type: unknown): Codec {
  const codec = (type as Holder)?.[CODEC]
  return codec !== undefined && codec.owner === type && codec.ready ? codec : ready(ownCodec(type))
}

export type Derive = 'write' | 'read' | 'view' | 'equals' | 'compare'

export function notDerived({ spec }: Codec, derive: Derive, formula?: Codec): SetupError {
  const name = { write: '@Serialize', read: '@Deserialize' }[derive as string] ?? derive
  const reason =
    derive === 'compare'
      ? ' It holds a map or a set without an order, or its compare option leaves that out.'
      : ''
  return new SetupError(
    'NOT_DERIVED',
    `${spec.name} does not derive ${name}${formula ? ` for ${formula.spec.name}` : ''}.${reason}`,
  )
}

function choose(codec: Codec, derive: Derive, formula: unknown): Codec {
  const { name, build, formulas, fingerprint } = codec.spec
  if (formulas) return formulas.choose(codec, derive, formula)
  if (!build)
    throw new SetupError('NOT_A_TYPE', `${name} is generic. Give its arguments: derive<${name}<…>>().`)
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
      : derive === 'write'
        ? codec.write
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
