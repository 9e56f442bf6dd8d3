// Conditional compilation. A predicate that nothing decides is neither true nor false.
import { stringOf, type Attribute, type Meta } from '../syntax/attributes.js'
import { Refusal, type Problem } from '../syntax/problem.js'
import { stringsIn, type Manifest } from './manifest.js'

export interface Switches {
  /** Absent where the user has said nothing of features. */
  readonly features?: readonly string[]
  readonly defaultFeatures?: boolean
  /** Each is `name`, `name=value` or `not(name)`. */
  readonly cfg?: readonly string[]
}

/** A `Meta` is the part of the predicate that is open. */
export type Verdict = boolean | Meta

/** These are off in any build that stores real data. */
const OFF = ['test', 'doc', 'doctest', 'docsrs', 'miri', 'clippy', 'rustfmt', 'fuzzing', 'false']
const OTHER_FORMATS = ['big_endian', 'unaligned', 'pointer_width_16', 'pointer_width_64']

export function showPredicate(meta: Meta): string {
  if (meta.list) return `${meta.name}(${meta.list.map(showPredicate).join(', ')})`
  return meta.value ? `${meta.name}=${stringOf(meta)}` : meta.name
}

function withImplied({ features }: Manifest, names: Iterable<string>): Set<string> {
  const on = new Set(names)
  for (const name of on) {
    for (const implied of features.get(name) ?? []) {
      on.add(implied)
      // `serde/std` turns on the optional dependency's own feature, unless a `dep:` hides that.
      const [, dependency] = /^([^/?]+)\//.exec(implied) ?? []
      if (dependency) on.add(dependency)
    }
  }
  return on
}

export const featuresIn = (meta: Meta): string[] =>
  meta.name === 'feature' ? [stringOf(meta) ?? ''] : (meta.list ?? []).flatMap(featuresIn)

export class Config {
  private constructor(
    private readonly manifest: Manifest,
    readonly features: ReadonlySet<string>,
    /** The truth of predicates, by their text. */
    private readonly facts: ReadonlyMap<string, boolean>,
    /** Features that may be on. */
    private readonly open: ReadonlySet<string>,
    /** The features that any build of this crate has been asked about. */
    private readonly tested: Set<string>,
  ) {}

  static of(manifest: Manifest, { features = [], defaultFeatures = true, cfg = [] }: Switches): Config {
    const facts = new Map<string, boolean>([['true', true], ...OFF.map((name) => [name, false] as const)])
    for (const flag of cfg.map((each) => each.replace(/["\s]/g, ''))) {
      const [, negated] = /^not\((.*)\)$/.exec(flag) ?? []
      facts.set(negated ?? flag, negated === undefined)
    }
    const flagged = [...facts].flatMap(([fact, on]) => (on && /^feature=(.*)/.exec(fact)?.[1]) || [])
    const defaults = defaultFeatures && manifest.features.has('default') ? ['default'] : []
    return new Config(
      manifest,
      withImplied(manifest, [...features, ...flagged, ...defaults]),
      facts,
      new Set(),
      new Set(),
    )
  }

  /** The build in which these predicates hold, as far as turning something on can make them. */
  assuming(predicates: readonly Meta[]): Config {
    const [features, facts, open] = [new Set(this.features), new Map(this.facts), new Set(this.open)]
    const assume = (meta: Meta): void => {
      if (this.test(meta) === true) return
      if (meta.name === 'feature') features.add(stringOf(meta) ?? '')
      else if (meta.name === 'all' || (meta.name === 'any' && meta.list?.length === 1))
        meta.list?.forEach(assume)
      else if (meta.name === 'any' ? this.allows(meta) : this.test(meta) !== false) {
        facts.set(showPredicate(meta), true)
        for (const feature of featuresIn(meta)) open.add(feature)
      }
    }
    predicates.forEach(assume)
    return new Config(this.manifest, withImplied(this.manifest, features), facts, open, this.tested)
  }

  doubting(features: Iterable<string>): Config {
    return new Config(
      this.manifest,
      this.features,
      this.facts,
      new Set([...this.open, ...features]),
      this.tested,
    )
  }

  knows(feature: string): boolean {
    return this.tested.has(feature) || this.manifest.features.has(feature)
  }

  /** Whether more features could make the predicate true. */
  allows(meta: Meta): boolean {
    return this.doubting(featuresIn(meta)).test(meta) !== false
  }

  test(meta: Meta): Verdict {
    const fact = this.facts.get(showPredicate(meta))
    if (fact !== undefined) return fact
    if (meta.name === 'feature') {
      const feature = stringOf(meta) ?? ''
      this.tested.add(feature)
      return this.features.has(feature) || (this.open.has(feature) && meta)
    }
    if (!meta.list) {
      // A target has one value for each of these.
      const isSettled = ([text, on]: [string, boolean]): boolean => on && text.startsWith(`${meta.name}=`)
      const isSingle = /^target_(os|arch|env|vendor|endian|pointer_width)$/.test(meta.name)
      return isSingle && [...this.facts].some(isSettled) ? false : meta
    }
    if (meta.name === 'all') return this.all(meta.list)
    const verdicts = meta.list.map((each) => this.test(each))
    const any = verdicts.includes(true) || (verdicts.find(Boolean) ?? false)
    if (meta.name === 'any') return any
    return meta.name !== 'not' ? meta : typeof any === 'boolean' ? !any : any
  }

  all(predicates: readonly Meta[]): Verdict {
    const verdicts = predicates.map((each) => this.test(each))
    return !verdicts.includes(false) && (verdicts.find((each) => each !== true) ?? true)
  }

  /** Whether what has these attributes is compiled. */
  includes(attributes: readonly Attribute[]): Verdict {
    return this.all(predicatesOf(attributes))
  }

  /** What the manifest asks of rkyv that changes its format. */
  foreignFormats(): Problem[] {
    const { rkyv } = this.manifest
    return rkyv.flatMap(({ name, entries, old }) => {
      if (old) {
        const message = `This crate uses rkyv ${old.value}, whose bytes differ from those of 0.8.`
        return rkyv.every((each) => each.old) ? { place: old.place, message } : []
      }
      const forwarded = OTHER_FORMATS.filter((format) =>
        ['/', '?/'].some((mark) => this.features.has(name + mark + format)),
      )
      return entries.flatMap(({ value, place }, index) => {
        const asked = [...stringsIn(value), ...(index > 0 ? [] : forwarded)]
        const format = OTHER_FORMATS.find((each) => asked.includes(each))
        const message = `This crate turns on rkyv's feature ${format}, and Zerive has only the default format.`
        return format ? { place, message } : []
      })
    })
  }

  /** Whether this is the name of a crate that is an older rkyv, beside 0.8. */
  isOldRkyv(crate: string): boolean {
    const { rkyv } = this.manifest
    const listed = rkyv.find(({ name }) => name.replaceAll('-', '_') === crate)
    if (!listed) return /^rkyv_?v?0_?[1-7]$/.test(crate)
    return listed.old !== undefined && rkyv.some(({ old }) => !old)
  }
}

/** One for each `#[cfg]`. Inside a `cfg_attr`, it counts only where that does. */
export function predicatesOf(attributes: readonly Attribute[]): Meta[] {
  return attributes.flatMap(({ name, list = [], conditions, place }) => {
    if (name !== 'cfg') return []
    const unless = conditions.map((each) => ({ name: 'not', list: [each], place }))
    return unless.length === 0 ? list : { name: 'any', list: [...unless, ...list], place }
  })
}

export function decided(verdict: Verdict): boolean {
  if (typeof verdict === 'boolean') return verdict
  const shown = showPredicate(verdict)
  const fix =
    verdict.name === 'feature'
      ? `Another derive needs that feature. Name all that are on with --features, as in --features ${stringOf(verdict)}.`
      : `Pass --cfg ${shown} or --cfg "not(${shown})".`
  throw new Refusal(verdict.place, `The bytes depend on cfg(${shown}), which is not known. ${fix}`)
}
