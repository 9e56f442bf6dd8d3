// The mirror of each type for which rkyv itself implements `Archive`.
import { INTEGERS } from '../crate/standard.js'
import type { Place } from '../syntax/problem.js'
import { invalid, misfit, named, unlike, type Field, type Mirror, type Translation } from './model.js'
import { expanded, showType, type RustType } from './rust-type.js'

export type Standard = RustType & { kind: 'standard' }

const PLAIN = new Map(Object.entries({ bool: 'boolean', String: 'string', SmolStr: 'string' }))
const SAME = [...INTEGERS, 'f32', 'f64', 'char', 'Duration', 'Uuid']
const ADDRESSES = ['IpAddr', 'Ipv4Addr', 'Ipv6Addr', 'SocketAddr']
const MAPS = new Map(
  Object.entries({
    ...{ HashMap: 'Map', 'hashbrown::HashMap': 'Map', HashSet: 'Set' },
    ...{ BTreeMap: 'BTreeMap', BTreeSet: 'BTreeSet', IndexMap: 'IndexMap', IndexSet: 'IndexSet' },
  }),
)
const RANGES = new Map(
  Object.entries({
    ...{ Range: ['start', 'end'], RangeInclusive: ['start', 'end'], RangeFrom: ['start'] },
    ...{ RangeTo: ['end'], RangeToInclusive: ['end'] },
  }),
)
const NEEDS_WRAPPER = new Map(
  Object.entries({
    ...{
      Cow: 'AsOwned',
      PathBuf: 'AsString',
      OsString: 'AsString',
      SystemTime: 'AsUnixTime',
      AlignedVec: 'AsVec',
    },
    ...{ Mutex: 'Lock', RwLock: 'Lock', Cell: 'Unsafe', UnsafeCell: 'Unsafe' },
  }),
)

const field = (name: string, type: Mirror): Field => ({ name, type, docs: [], lends: [] })
const address = (mirror: Mirror): Mirror =>
  unlike(mirror, 'Rust does not promise how it hashes an address', ['Hash'])

export const isStandard = (type: RustType, ...names: string[]): type is Standard =>
  type.kind === 'standard' && names.includes(type.name)

export function listOf(element: RustType, mirror: Mirror, length?: Mirror): Mirror {
  return { kind: 'list', element: mirror, length, hashedAsRun: isStandard(expanded(element), ...INTEGERS) }
}

export const bytesAt = (place: Place): Mirror =>
  listOf({ kind: 'standard', name: 'u8', args: [], place }, named('u8'))

/** What a pointer leads to, which may be `str` or a slice. */
export function pointer(translation: Translation, name: string, written: RustType): Mirror {
  const target = expanded(written)
  if (target.kind === 'slice')
    return {
      kind: 'pointer',
      name,
      inner: named('Slice', listOf(target.element, translation.mirror(target.element))),
    }
  return {
    kind: 'pointer',
    name,
    inner: isStandard(target, 'str') ? named('Str') : translation.mirror(written),
  }
}

/** `part` gives the mirror of the key, and of the value. A hasher has no say in the bytes. */
export function mapOf(type: Standard, part: (type: RustType, index: number) => Mirror): Mirror | undefined {
  const name = MAPS.get(type.name)
  const length = name?.endsWith('Map') ? 2 : 1
  if (!name || type.args.length < length) return undefined
  const trait = name.startsWith('BTree') ? 'Ord' : 'Hash'
  const args = type.args.slice(0, length).map(part)
  return unlike(
    { kind: 'map', name, args, trait, storage: 'usual', place: type.place },
    'it holds a map or a set',
  )
}

function withoutArguments(type: Standard): Mirror | undefined {
  // rend's numbers have the bytes of Rust's own. They keep their names, since their slices hash differently.
  const [name, place] = [type.name.replace(/_le$/, ''), type.place]
  if (SAME.includes(name) || PLAIN.has(name)) return named(PLAIN.get(name) ?? name)
  if (ADDRESSES.includes(name)) return address(named(name))
  if (/^NonZero./.test(name)) return named('NonZero', named(name.slice('NonZero'.length).toLowerCase()))
  if (name === 'Bytes') return bytesAt(place)
  if (name === 'PhantomPinned' || name === 'RangeFull') return { kind: 'nothing' }
  const [, version] = /^SocketAddrV(.)$/.exec(name) ?? []
  if (!version) return undefined
  const fields = [field('ip', named(`Ipv${version}Addr`)), field('port', named('u16'))]
  if (version === '6') fields.push(field('flowinfo', named('u32')), field('scope_id', named('u32')))
  return address({ kind: 'struct', fields })
}

function withOne(
  translation: Translation,
  { name, place, args }: Standard,
  first: RustType,
): Mirror | undefined {
  const inner = (): Mirror => translation.mirror(first)
  // With a second argument it is some other crate's, brought in by a glob.
  if (['Option', 'Box', 'Vec'].includes(name) && args.length > 1) return undefined
  switch (name) {
    case 'Option':
      return { kind: 'option', inner: inner(), place }
    case 'Box':
    case 'Rc':
    case 'Arc':
    case 'Weak':
      return pointer(translation, name, first)
    case 'Vec':
    case 'ThinVec':
    case 'ArrayVec':
      return listOf(first, inner())
    case 'VecDeque':
      return { kind: 'list', element: inner(), hashedAsRun: false }
    case 'SmallVec':
    case 'TinyVec': {
      const array = expanded(first)
      return array.kind === 'array'
        ? listOf(array.element, translation.mirror(array.element))
        : misfit(array, place, name)
    }
    case 'NonZero': {
      const integer = expanded(first)
      return isStandard(integer, ...INTEGERS)
        ? named(name, named(integer.name))
        : misfit(integer, place, name)
    }
    case 'ManuallyDrop':
      return inner()
    case 'PhantomData':
      return { kind: 'nothing' }
    case 'Result':
      return args[1] && named(name, inner(), translation.mirror(args[1]))
    case 'Bound': {
      const variants = ['Included', 'Excluded', 'Unbounded'].map((name, tag) => {
        return { name, tag, docs: [], fields: tag < 2 ? [field('', inner())] : [] }
      })
      return { kind: 'enum', variants }
    }
  }
  const fields = RANGES.get(name)?.map((each) => field(each, inner()))
  if (!fields || name !== 'RangeInclusive') return fields && { kind: 'struct', fields }
  return unlike({ kind: 'struct', fields }, 'a RangeInclusive hashes a flag that is not stored')
}

export function standardMirror(translation: Translation, type: Standard): Mirror {
  const [first] = type.args
  const mirror = first
    ? (mapOf(type, (each) => translation.mirror(each)) ?? withOne(translation, type, first))
    : withoutArguments(type)
  if (mirror) return mirror
  const wrapper = type.name.startsWith('Atomic') ? 'AtomicLoad' : NEEDS_WRAPPER.get(type.name)
  const advice = wrapper
    ? `It needs #[rkyv(with = ${wrapper})].`
    : `Say what it is stored as with --map ${type.name}=TYPE.`
  return invalid(type.place, `rkyv does not archive ${showType(type)} as it is. ${advice}`)
}
