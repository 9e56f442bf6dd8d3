// What `#[rkyv(with = ...)]` stores. Most wrappers only choose another type, which the mirror then names.
import { attempt } from '../syntax/problem.js'
import { bytesAt, isStandard, listOf, mapOf, pointer, type Standard } from './library.js'
import { invalid, misfit, named, unlike, type Mirror, type Niching, type Translation } from './model.js'
import { expanded, showType, type RustType } from './rust-type.js'
import { nichingOf } from './sentinels.js'

/** Gives nothing where the wrapper does not fit. `type` has no alias around it. */
type Rule = (translation: Translation, type: RustType, wrapper: Standard) => Mirror | undefined

const argumentOf = (type: RustType, ...names: string[]): RustType | undefined =>
  isStandard(type, ...names) ? type.args[0] : undefined

const referent = (type: RustType): RustType | undefined =>
  type.kind === 'reference' ? expanded(type.element) : undefined

const contentOf =
  (...names: string[]): Rule =>
  (translation, type) => {
    const inner = argumentOf(type, ...names)
    return inner && translation.mirror(inner)
  }

/** `str` and a slice, as their owners store them. */
function owned(translation: Translation, type: RustType | undefined): Mirror | undefined {
  if (type?.kind === 'slice') return listOf(type.element, translation.mirror(type.element))
  return type && isStandard(type, 'str') ? named('string') : undefined
}

function niched(
  translation: Translation,
  type: RustType,
  { place }: Standard,
  strategy?: RustType,
  each?: RustType,
): Mirror | undefined {
  const value = argumentOf(type, 'Option')
  if (!value) return undefined
  if (strategy?.kind === 'parameter') return { kind: 'invalid' }
  const inner = each ? wrapped(translation, each, value) : translation.mirror(value)
  const niche = (): Niching => (strategy ? nichingOf(translation.scope, strategy) : 'Default')
  return attempt<Mirror>(
    () => ({ kind: 'option', inner, niche: niche(), place }),
    (problem) => ({ kind: 'invalid', problem }),
  )
}

const RULES: Readonly<Record<string, Rule>> = {
  AsBox: (translation, type) => pointer(translation, 'Box', type),
  InlineAsBox: (translation, type) =>
    type.kind === 'reference' ? pointer(translation, 'Box', type.element) : undefined,
  Inline: (translation, type) => (type.kind === 'reference' ? translation.mirror(type.element) : undefined),
  Lock: contentOf('Mutex', 'RwLock'),
  Unsafe: contentOf('Cell', 'UnsafeCell'),
  Unshare: contentOf('Rc', 'Arc'),
  Skip: () => unlike({ kind: 'nothing' }, 'it has a skipped field, which Rust does not skip there'),
  AsUnixTime: (_, type, { place }) => (isStandard(type, 'SystemTime') ? { kind: 'time', place } : undefined),
  Niche: (translation, type, wrapper) => niched(translation, type, wrapper),
  DefaultNiche: (translation, type, wrapper) => niched(translation, type, wrapper),
  NicheInto: (translation, type, wrapper) =>
    wrapper.args[0] && niched(translation, type, wrapper, wrapper.args[0]),
  MapNiche: (translation, type, wrapper) =>
    wrapper.args[0] && niched(translation, type, wrapper, wrapper.args[1], wrapper.args[0]),

  AsOwned(translation, type) {
    const borrowed = argumentOf(type, 'Cow')
    return borrowed && (owned(translation, expanded(borrowed)) ?? translation.mirror(borrowed))
  },
  AsString(translation, type) {
    if (type.kind === 'reference') return owned(translation, referent(type))
    if (!isStandard(type, 'PathBuf', 'OsString')) return undefined
    return unlike(named('string'), `Rust does not hash or order a ${type.name} as its text`)
  },
  AsVec(translation, type) {
    if (isStandard(type, 'AlignedVec')) return bytesAt(type.place)
    if (type.kind !== 'standard') return owned(translation, referent(type))
    const map = mapOf(type, (each) => translation.mirror(each))
    return map?.kind === 'map' ? { ...map, storage: 'listed' } : undefined
  },
  AtomicLoad(_, type) {
    const [, name] = /^Atomic(Bool|[UI]\w+)$/.exec(type.kind === 'standard' ? type.name : '') ?? []
    return name === undefined ? undefined : named(name === 'Bool' ? 'boolean' : name.toLowerCase())
  },
  Map(translation, type, { args: [each] }) {
    const item = argumentOf(type, 'Option', 'Vec')
    if (!each || !item) return undefined
    const inner = wrapped(translation, each, item)
    if (isStandard(type, 'Option')) return { kind: 'option', inner, place: type.place }
    const list = listOf(item, inner)
    // Rust hashes the integers that the wrapper has yet to meet.
    const isChanged = list.kind === 'list' && list.hashedAsRun && inner.kind !== 'name'
    return isChanged ? unlike(list, 'it has a Vec of wrapped integers', ['Hash']) : list
  },
  MapKV(translation, type, { args }) {
    if (type.kind !== 'standard' || args.length < 2) return undefined
    const map = mapOf(type, (each, i) => wrapped(translation, args[i]!, each))
    // This is the one place where rkyv writes a table with the map's own hasher.
    return map?.kind === 'map' && type.name === 'hashbrown::HashMap' ? { ...map, storage: 'custom' } : map
  },
}

const isRemote = (type: RustType): boolean =>
  type.kind === 'declared' &&
  type.declared.item.attributes.some(
    ({ name, list }) => name === 'rkyv' && list?.some((each) => each.name === 'remote'),
  )

export function wrapped(translation: Translation, written: RustType, subject: RustType): Mirror {
  const wrapper = expanded(written)
  const name = showType(wrapper)
  if (isStandard(wrapper, 'Identity')) return translation.mirror(subject)
  if (wrapper.kind === 'supplied' || isRemote(wrapper))
    return unlike(
      translation.mirror(wrapper),
      `Rust goes by the value that ${name} is given, not by what it stores`,
    )
  if (wrapper.kind === 'parameter') return { kind: 'invalid' }
  if (wrapper.kind !== 'standard' || !Object.hasOwn(RULES, wrapper.name)) {
    const fix = `Say it with --map ${name.replace(/<.*/, '').split('::').at(-1)}=TYPE.`
    return invalid(written.place, `What the wrapper ${name} stores is not known. ${fix}`)
  }
  const type = expanded(subject)
  // The user has said what the type is stored as, and a pointer or a skip still applies to that.
  if (type.kind === 'supplied' && /^(AsUnixTime|AsString|AsVec|AsOwned|AtomicLoad)$/.test(wrapper.name))
    return translation.mirror(type)
  return RULES[wrapper.name]!(translation, type, wrapper) ?? misfit(type, written.place, name)
}
