// Attaches codecs to their types, and links them to one another on first use.
import { SetupError } from '../base/errors.js'
import { show } from '../base/fault.js'
import { CLASS, CODEC, type Codec, type Holder, type Link, type Spec } from './codec.js'

const classes = new Map<string, Codec>()

/** On a type whose decorator or `derive` call ran, which means that the transformer did not: the error for that. */
export const untransformed = new WeakMap<object, () => SetupError>()

let observer: ((codec: Codec) => void) | undefined

/** Tells of every class, those that are loaded already and those to come. */
export function observeClasses(observe: (codec: Codec) => void): void {
  observer = observe
  classes.forEach(observe)
}

function attach<T extends object>(owner: T, spec: Spec, captured: Codec['captured'] = []): T {
  const codec = { owner, spec, captured, ready: false } as Partial<Codec> as Codec
  if (spec.id) {
    classes.set(spec.id + spec.stamp, codec)
    observer?.(codec)
  }
  return Object.defineProperty(owner, CODEC, { value: codec })
}

export function defineClass(owner: { prototype: object }, spec: Spec, captured?: Codec['captured']): void {
  // MobX takes any function on a prototype for a method, and replaces it. A getter keeps its answer.
  Object.defineProperty(attach(owner, spec, captured).prototype, CLASS, { get: () => owner })
}

export function defineType(spec: Spec): object {
  return attach({ name: spec.name }, spec)
}

function ownCodec(type: unknown): Codec {
  const codec = (type as Holder)?.[CODEC]
  if (codec && codec.owner === type) return codec
  throw (
    untransformed.get(type as object)?.() ??
    new SetupError(
      'NOT_A_TYPE',
      `${typeof type === 'function' ? type.name : show(type)} is not a Zerive type. Use @Archive or derive<T>(), and build without errors.`,
    )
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

/** Whether a codec is bound to a copy of this package that has the staged writer, which cannot write to our output. */
export const isForeign = (codec: Codec): boolean => 'waryRuns' in codec

export function foreignWriter({ spec }: Codec): SetupError {
  return new SetupError('STALE', `${spec.name} loads an older copy of zerive. Run npm dedupe.`)
}

/** Generated code names this where it has links, so that other bundles do without it. */
export function linker(spec: Spec): Codec[] {
  const links = linksOf(spec)
  for (const link of links.filter(isForeign)) {
    link.note = () => {
      throw foreignWriter(link)
    }
  }
  return links
}

/** Only a class of an older copy of this package has links and no linker. */
function foreignLinks(codec: Codec): Codec[] {
  return (codec.spec.links ?? []).map(([find, , stamp]) => {
    const link = ownCodec(find())
    if (link.spec.stamp !== stamp) throw foreignWriter(codec)
    return link
  })
}

/** Nothing counts as ready until all that it can reach is, so a failure is repeated on the next use. */
export function ready(root: Codec): Codec {
  if (root.ready) return root
  const reached = new Set([root])
  for (const codec of reached) {
    codec.spec.verify?.(codec)
    const links = codec.spec.linker?.(codec.spec) ?? foreignLinks(codec)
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
