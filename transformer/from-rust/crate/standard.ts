// The types and wrappers from outside a crate that are known, by their paths.
import type { Path } from '../syntax/model.js'

export const INTEGERS = ['u', 'i'].flatMap((sign) =>
  ['8', '16', '32', '64', '128', 'size'].map((width) => sign + width),
)
export const PRIMITIVES = [...INTEGERS, 'f32', 'f64', 'bool', 'char', 'str']

const capitalized = (word: string): string => word[0]!.toUpperCase() + word.slice(1)
const TABLES = ['HashMap', 'HashSet']

const MODULES: Readonly<Record<string, readonly string[]>> = {
  std: PRIMITIVES,
  'std::primitive': PRIMITIVES,
  'std::borrow': ['Cow'],
  'std::boxed': ['Box'],
  'std::cell': ['Cell', 'UnsafeCell'],
  'std::collections': [...TABLES, 'BTreeMap', 'BTreeSet', 'VecDeque'],
  'std::collections::btree_map': ['BTreeMap'],
  'std::collections::btree_set': ['BTreeSet'],
  'std::collections::hash_map': ['HashMap'],
  'std::collections::hash_set': ['HashSet'],
  'std::collections::vec_deque': ['VecDeque'],
  'std::ffi': ['OsString'],
  'std::marker': ['PhantomData', 'PhantomPinned'],
  'std::mem': ['ManuallyDrop'],
  'std::net': ['IpAddr', 'Ipv4Addr', 'Ipv6Addr', 'SocketAddr', 'SocketAddrV4', 'SocketAddrV6'],
  'std::num': ['NonZero', ...INTEGERS.map((name) => `NonZero${capitalized(name)}`)],
  'std::ops': ['Bound', 'Range', 'RangeFrom', 'RangeFull', 'RangeInclusive', 'RangeTo', 'RangeToInclusive'],
  'std::option': ['Option'],
  'std::path': ['PathBuf'],
  'std::rc': ['Rc', 'Weak'],
  'std::result': ['Result'],
  'std::string': ['String'],
  'std::sync': ['Arc', 'Weak', 'Mutex', 'RwLock'],
  'std::sync::atomic': ['bool', ...INTEGERS].map((name) => `Atomic${capitalized(name)}`),
  'std::time': ['Duration', 'SystemTime'],
  'std::vec': ['Vec'],
  ahash: TABLES,
  arrayvec: ['ArrayVec'],
  bytes: ['Bytes'],
  foldhash: TABLES,
  hashbrown: ['HashSet'],
  'hashbrown::hash_set': ['HashSet'],
  indexmap: ['IndexMap', 'IndexSet'],
  'indexmap::map': ['IndexMap'],
  'indexmap::set': ['IndexSet'],
  'rkyv::niche::niching': ['Bool', 'DefaultNiche', 'NaN', 'Null', 'Zero'],
  'rkyv::util': ['AlignedVec'],
  'rkyv::with': [
    ...[
      'AsBox',
      'AsOwned',
      'AsString',
      'AsUnixTime',
      'AsVec',
      'AtomicLoad',
      'DefaultNiche',
      'Identity',
      'Inline',
    ],
    ...['InlineAsBox', 'Lock', 'Map', 'MapKV', 'MapNiche', 'Niche', 'NicheInto', 'Skip', 'Unsafe', 'Unshare'],
  ],
  smallvec: ['SmallVec'],
  smol_str: ['SmolStr'],
  thin_vec: ['ThinVec'],
  tinyvec: ['TinyVec'],
  triomphe: ['Arc'],
  uuid: ['Uuid'],
}

const PORTABLE = [...INTEGERS.filter((name) => !/size|^.8/.test(name)), 'f32', 'f64', 'char']

const KNOWN = new Map<string, string>([
  ...Object.entries(MODULES).flatMap(([module, names]) =>
    names.map((name) => [`${module}::${name}`, name] as const),
  ),
  ...TABLES.flatMap((name) => ['rustc_hash::Fx', 'fnv::Fnv'].map((prefix) => [prefix + name, name] as const)),
  ...PORTABLE.flatMap((name) => {
    const names = /^[iu]/.test(name) ? [name, `NonZero${capitalized(name)}`] : [name]
    return names.flatMap((each) =>
      [`rend::${each}_le`, `primitive::Archived${capitalized(each)}`].map(
        (path) => [`rkyv::${path}`, `${each}_le`] as const,
      ),
    )
  }),
  ['nohash_hasher::IntMap', 'HashMap'],
  ['nohash_hasher::IntSet', 'HashSet'],
  ['hashbrown::HashMap', 'hashbrown::HashMap'],
  ['hashbrown::hash_map::HashMap', 'hashbrown::HashMap'],
  ['tinyvec::ArrayVec', 'TinyVec'],
  // A glob brings these in over the prelude's, and none is an archived type.
  ...['io', 'fmt', 'thread'].map((name) => [`std::${name}::Result`, `${name}::Result`] as const),
])

const PRELUDE = new Map(
  Object.entries({ Box: 'boxed', Option: 'option', Result: 'result', String: 'string', Vec: 'vec' }),
)

export function preludePath(name: string): Path | undefined {
  if (PRIMITIVES.includes(name)) return ['std', name]
  return PRELUDE.has(name) ? ['std', PRELUDE.get(name)!, name] : undefined
}

/** One spelling for the crates that have several. Other crates re-export rkyv, and it re-exports rend. */
function normalized(path: Path): Path {
  const [first = '', ...rest] = path.slice(Math.max(path.lastIndexOf('rkyv'), 0))
  if (first === 'core' || first === 'alloc') return ['std', ...rest]
  if (first === 'rend') return ['rkyv', first, ...rest]
  return [/^rkyv_?0_?8$/.test(first) ? 'rkyv' : first, ...rest]
}

/** The name under which the mirror's tables have a path. */
export const standardName = (path: Path): string | undefined => KNOWN.get(normalized(path).join('::'))

/** Whether a glob of this module is known to leave the prelude's names alone. */
export function isKnownModule(path: Path): boolean {
  const [crate] = normalized(path)
  return crate === 'rkyv' || crate === 'serde' || Object.hasOwn(MODULES, crate!)
}
