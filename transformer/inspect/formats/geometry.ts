import {
  alignUp,
  layoutOf,
  memo,
  NUMBERS,
  partsOf,
  TAG_SIZE,
  type Layout,
  type NumberType,
  type Option,
  type Type,
} from '../../../packages/schema/index.js'
import { asCompiled, asCompiledTuple, asDeclared, type Placed } from './arrange.js'
import type { Format } from './format.js'

const HEADER_WORDS = { btree: 2, hash: 3, index: 4 }
const CODE_POINTS = 0x110000

/** The sizes, alignments and offsets of types in one format. */
export class Geometry {
  readonly word: Placed

  constructor(readonly format: Format) {
    this.word = this.scalar(format.word)
  }

  readonly of: (type: Type) => Placed = memo((type: Type) => this.measure(type))

  /** `patterns` counts the values of its bits that are not valid. */
  scalar(size: number, patterns = 0): Placed {
    const spare = patterns > 0 ? { offset: 0, size, patterns } : undefined
    return { size, align: this.format.unaligned ? 1 : size, offsets: [], spare }
  }

  struct(parts: readonly Placed[]): Placed {
    const { version, strict } = this.format
    return version === '0.7' && !strict ? asCompiled(parts) : asDeclared(parts)
  }

  /** In 0.7 a `Weak` is an enum, and has no niche. */
  hasTag({ niche, inner }: Option): boolean {
    return !niche || (this.format.version === '0.7' && inner.kind === 'shared' && inner.flavor === 'weak')
  }

  private words(count: number): Placed {
    return { size: count * this.word.size, align: this.word.align, offsets: [] }
  }

  private number({ name, range }: NumberType): Placed {
    const size = name === 'usize' || name === 'isize' ? this.format.word : NUMBERS[name].size
    return this.scalar(size, range === 'nonzero' ? 1 : 0)
  }

  private tagged(layout: Layout, tags: number): Placed {
    return { ...layout, spare: this.scalar(TAG_SIZE, 256 - tags).spare }
  }

  private measure(type: Type): Placed {
    switch (type.kind) {
      case 'number':
        return this.number(type)
      case 'boolean':
        return this.scalar(1, 254)
      case 'char':
        // With its bytes swapped it is a plain integer to the compiler.
        return this.scalar(4, this.format.bigEndian ? 0 : 2 ** 32 - CODE_POINTS)
      case 'constant':
      case 'skipped':
        return layoutOf(type)
      case 'box':
        return this.word
      case 'string':
      case 'str':
      case 'vec':
      case 'bincoded':
        return this.words(2)
      case 'map':
        return this.words(type.listed ? 2 : HEADER_WORDS[type.flavor])
      case 'shared':
      case 'convert':
      case 'lazy':
        return this.of(type.inner)
      case 'array': {
        const { size, align, spare } = this.of(type.element)
        return { size: size * type.length, align, offsets: [], spare: type.length > 0 ? spare : undefined }
      }
      case 'option':
        return this.hasTag(type)
          ? this.tagged(asDeclared([this.of(type.inner)], TAG_SIZE), 2)
          : { ...asDeclared([this.of(type.inner)]), spare: undefined }
      case 'tuple':
        return (this.format.version === '0.7' ? asCompiledTuple : asDeclared)(type.elements.map(this.of))
      case 'struct': {
        const parts = partsOf(type).map(this.of)
        return type.tagged ? asDeclared(parts, TAG_SIZE) : this.struct(parts)
      }
      case 'enum': {
        const bodies = partsOf(type).map(this.of)
        const align = Math.max(1, ...bodies.map((body) => body.align))
        const size = alignUp(Math.max(TAG_SIZE, ...bodies.map((body) => body.size)), align)
        const tags = type.variants.map(({ tag }) => tag)
        return this.tagged({ size, align, offsets: [] }, Math.max(...tags) - Math.min(...tags) + 1)
      }
    }
  }
}
