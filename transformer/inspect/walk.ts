// Says what each byte of an archive is.
import { inlineEnd, isOutOfLine, unpackLength } from '../../packages/core/text/repr.js'
import {
  encodingOf,
  indexedLiteralsOf,
  INLINE_STRING_SIZE,
  layoutOf,
  nicheOf,
  offsetOf,
  POINTER_SIZE,
  TAG_SIZE,
  tuplePatternOf,
  type Convert,
  type Option,
  type Shared,
  type Tuple,
  type Type,
} from '../../packages/schema/index.js'
import { ByteMap, type Span } from './byte-map.js'
import { digitsOf, F64, pathTo } from './json.js'
import { charAt, isNone, numberAt, textAt } from './scalars.js'
import { walkCollection } from './walk-collections.js'

class Walker {
  /** The path by which each shared target was first reached. */
  private readonly targets = new Map<number, string>()

  constructor(private readonly map: ByteMap) {}

  readonly walk = (type: Type, at: number, path: string): void => {
    const { map } = this
    const { size } = layoutOf(type)
    if (size === 0) return
    switch (type.kind) {
      case 'number':
        return map.add(at, size, path, digitsOf(type, numberAt(map, type, at)))
      case 'boolean':
        return map.add(at, size, path, ['false', 'true'][map.bytes[at]!] ?? 'not a boolean')
      case 'char':
        return map.add(at, size, path, charAt(map, at))
      case 'string':
        return this.string(at, path)
      case 'option':
        return this.option(type, at, path)
      case 'array':
        return this.elements(type.element, at, type.length, path)
      case 'struct':
        return type.fields.forEach(({ name, type: own, rest }, i) =>
          this.walk(own, at + offsetOf(type, i), type.bare || rest ? path : pathTo(path, name)),
        )
      case 'tuple':
        return this.tuple(type, at, path)
      case 'enum': {
        const variant = type.variants.find(({ tag }) => tag === map.bytes[at])
        map.add(at, TAG_SIZE, path, `tag: ${variant?.name ?? 'no variant'}`)
        return variant?.body && this.walk(variant.body, at, path)
      }
      case 'shared':
        return this.shared(type, at, path)
      case 'map':
        return walkCollection(map, this.walk, type, at, path)
      case 'convert':
        return this.converted(type, at, path)
      case 'lazy':
        return this.walk(type.inner, at, path)
      default:
        return this.pointer(type, at, path)
    }
  }

  /** The elements from the rest of an open tuple on have no fixed index. Those after it count from the end. */
  private tuple(type: Tuple, at: number, path: string, pattern = ''): void {
    const rest = pattern.includes('*') ? pattern.indexOf('*') : Infinity
    type.elements.forEach((part, i) => {
      const own = i === rest ? `${path}[${i}…]` : pathTo(path, i < rest ? i : i - pattern.length)
      this.walk(part, at + offsetOf(type, i), own)
    })
  }

  private converted(type: Convert, at: number, path: string): void {
    const { map } = this
    const { size } = layoutOf(type)
    const [literals, pattern] = [indexedLiteralsOf(type), tuplePatternOf(type)]
    if (pattern) return this.tuple(type.inner as Tuple, at, path, pattern)
    if (encodingOf(type)?.name === 'floatBits') return this.walk(F64, at, path)
    if (!literals) return this.walk(type.inner, at, path)
    const index = map.data.getUint16(at, true)
    map.add(at, size, path, `index ${index}: ${JSON.stringify(literals[index]) ?? 'no literal'}`)
  }

  private pointer(type: Type, at: number, path: string): void {
    const { map } = this
    const start = map.pointer(at, path)
    if (type.kind === 'box')
      return map.claim(start, layoutOf(type.inner).size, () => this.walk(type.inner, start, path))
    const count = map.count(at + POINTER_SIZE, path)
    if (type.kind === 'vec')
      return map.claim(start, count * layoutOf(type.element).size, () =>
        this.elements(type.element, start, count, path),
      )
    map.claim(start, count, () =>
      map.add(start, count, path, type.kind === 'str' ? textAt(map, start, count) : 'in bincode'),
    )
  }

  private shared({ inner }: Shared, at: number, path: string): void {
    const { map, targets } = this
    const first = targets.get(map.targetOf(at))
    if (first === undefined) {
      targets.set(map.targetOf(at), path)
      return this.walk(inner, at, path)
    }
    map.pointer(at, path, `, shared with ${first}`)
    if (layoutOf(inner).size > POINTER_SIZE) map.count(at + POINTER_SIZE, path)
  }

  private string(at: number, path: string): void {
    const { map } = this
    if (!isOutOfLine(map.u32(at)))
      return map.add(
        at,
        INLINE_STRING_SIZE,
        path,
        `${textAt(map, at, inlineEnd(map.bytes, at) - at)}, inline`,
      )
    const size = unpackLength(map.u32(at))
    // This pointer counts from the string's start, not from its own.
    const start = map.targetOf(at + POINTER_SIZE) - POINTER_SIZE
    map.add(at, POINTER_SIZE, path, `length ${size}`)
    map.add(at + POINTER_SIZE, POINTER_SIZE, path, `pointer to ${map.base + start}`)
    map.claim(start, size, () => map.add(start, size, path, textAt(map, start, size)))
  }

  private option(type: Option, at: number, path: string): void {
    const { map } = this
    const niche = nicheOf(type)
    const tag = map.bytes[at]!
    if (niche && isNone(map, niche, at))
      return map.add(at, layoutOf(type).size, path, `${type.none}, in a niche`)
    if (!niche) map.add(at, TAG_SIZE, path, `tag: ${[type.none, 'present'][tag] ?? 'no variant'}`)
    if (niche || tag === 1) this.walk(type.inner, at + offsetOf(type, 0), path)
  }

  private elements(element: Type, start: number, count: number, path: string): void {
    const { size } = layoutOf(element)
    // Bytes speak for themselves, and a line for each would bury the rest.
    if (element.kind === 'number' && element.name === 'u8')
      return this.map.add(start, count, path, `${count} × u8`)
    for (let i = 0; i < count; i++) this.walk(element, start + i * size, pathTo(path, i))
  }
}

/** `base` is where `archive` begins in its file. The archive may be damaged in any way. */
export function spansOf(type: Type, name: string, archive: Uint8Array, base: number): Span[] {
  const map = new ByteMap(archive, base)
  const { size } = layoutOf(type)
  const root = archive.length - size
  map.claim(root, size, () => new Walker(map).walk(type, root, name))
  return map.finish()
}
