// The names in the output: of its types, and of what they borrow from Zerive and from JavaScript.
import { INTEGERS } from '../crate/standard.js'

const words = (text: string): string[] => text.split(/\s+/)

const VALUES = words(
  `derive AsBox AsJson AsString AsUnixTime AsVec Each EachEntry Identity Niche NicheInto Unshare`,
)
const TYPES = [
  ...INTEGERS,
  ...words(`u53 i53 f32 f64 char Arc Bincoded Box BTreeMap BTreeSet CustomHash CustomOrder Duration FixedArray
    IndexMap IndexSet IpAddr Ipv4Addr Ipv6Addr Lazy Niched NonZero Rc Result Slice SocketAddr Str Tag Uuid Weak Wrapped`),
]

/** No type may have these names, or else it would hide a global that the mirrors or their generated code use. */
const RESERVED = new Set(
  words(`any arguments as await bigint boolean break case catch class const continue debugger default delete do else
    enum eval export exports extends false finally for function globalThis if implements import in infer instanceof
    interface keyof let module never new null number object package private protected public readonly require return
    static string super switch symbol this throw true try typeof undefined unique unknown var void while with yield
    Array ArrayBuffer BigInt BigInt64Array BigUint64Array Boolean DataView Date Error Float32Array Float64Array Function
    Infinity Int8Array Int16Array Int32Array JSON Map Math NaN Number Object Promise Proxy RangeError Reflect RegExp Set
    String Symbol TypeError Uint8Array Uint16Array Uint32Array WeakMap`),
)

export const isBorrowable = (name: string): boolean => VALUES.includes(name) || TYPES.includes(name)

export const pascalCase = (text: string): string =>
  (text.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => word[0]!.toUpperCase() + word.slice(1)).join('')

export class Namespace {
  private readonly taken = new Set<string>()
  private readonly imports = new Map<string, string>()
  private readonly parameters = new Map<string, string>()

  /** `wish`, or with a number if that is taken. */
  claim(wish: string): string {
    let name = wish
    for (let i = 2; this.taken.has(name); i++) name = `${wish}${i}`
    this.taken.add(name)
    return name
  }

  /** The name inside the module of a type that is exported as `name`. */
  local(name: string): string {
    return RESERVED.has(name) ? this.claim(`${name}_`) : name
  }

  /** A type parameter hides what has its name. */
  parameter(name: string): string {
    if (!this.parameters.has(name)) {
      const others = new Set([...this.taken, ...RESERVED, ...this.parameters.values()])
      let local = name
      while (others.has(local) || isBorrowable(local)) local += '_'
      this.parameters.set(name, local)
    }
    return this.parameters.get(name)!
  }

  /** The crate's types keep their names, so it is Zerive's that give way. */
  borrow(name: string): string {
    if (!isBorrowable(name)) return name
    if (!this.imports.has(name))
      this.imports.set(name, this.claim(this.taken.has(name) ? `Zerive${pascalCase(name)}` : name))
    return this.imports.get(name)!
  }

  /** Values, then types. */
  specifiers(): string[] {
    const order = new Intl.Collator('en', { numeric: true })
    return [VALUES, TYPES].flatMap((names) =>
      names
        .filter((name) => this.imports.has(name))
        .sort(order.compare)
        .map((name) => {
          const local = this.imports.get(name)
          return `${names === TYPES ? 'type ' : ''}${name}${local === name ? '' : ` as ${local}`}`
        }),
    )
  }
}
