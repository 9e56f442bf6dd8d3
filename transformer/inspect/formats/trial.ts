// Tries whether a file is exactly what a writer of some format makes of a type.
import {
  nicheOf,
  NULL_POINTER,
  type Niche,
  type NumberType,
  type Option,
  type Shared,
  type Type,
} from '../../../packages/schema/index.js'
import type { Placed } from './arrange.js'
import type { Geometry } from './geometry.js'
import { Ledger, Misfit, need } from './ledger.js'
import { walkMap, type Walk } from './maps.js'

/** What a trial met that could hardly have fitted by chance. Bare numbers fit any format. */
export interface Evidence {
  pointers: number
  /** Strings that are not empty, and whose length is marked in the format's own way. */
  texts: number
  chars: number
  /** All strings of 0.8, and those that fill their inline bytes, as each short one of 0.7 seems to. */
  strings: number
  fullStrings: number
}

const FILL = 0xff
const NANOS = 1e9
const NONE_OF_BOOL = 2

class Trial implements Walk {
  readonly evidence: Evidence = { pointers: 0, texts: 0, chars: 0, strings: 0, fullStrings: 0 }
  private readonly shared = new Set<number>()
  private readonly word: number
  private readonly isOld: boolean

  constructor(
    readonly ledger: Ledger,
    readonly geometry: Geometry,
  ) {
    this.word = geometry.format.word
    this.isOld = geometry.format.version === '0.7'
  }

  value(type: Type, at: number): void {
    const { ledger, geometry } = this
    const { size, offsets } = geometry.of(type)
    if (size === 0) return
    switch (type.kind) {
      case 'number':
        return this.number(type, at, size)
      case 'boolean':
        return need(ledger.integer(at, 1) <= 1)
      case 'char': {
        const code = ledger.integer(at, size)
        if (code > 0) this.evidence.chars++
        return need(code <= 0x10ffff && (code < 0xd800 || code > 0xdfff))
      }
      case 'string':
        return this.isOld ? this.oldString(at) : this.string(at)
      case 'str':
      case 'bincoded': {
        const [start, count] = [this.target(at), ledger.count(at + this.word)]
        return ledger.claim(start, count, 1, at, () =>
          type.kind === 'str' ? ledger.text(start, count) : ledger.use(start, count),
        )
      }
      case 'box':
        return this.slice(at, 1, geometry.of(type.inner), (start) => this.value(type.inner, start))
      case 'vec':
        return this.vec(type.element, at)
      case 'array':
        return this.elements(type.element, at, type.length)
      case 'option':
        if (geometry.hasTag(type) ? this.flag(at) : !this.isNone(type, at))
          this.value(type.inner, at + offsets[0]!)
        return
      case 'tuple':
        return type.elements.forEach((element, i) => this.value(element, at + offsets[i]!))
      case 'struct':
        return type.fields.forEach((field, i) => this.value(field.type, at + offsets[i]!))
      case 'enum': {
        const stored = ledger.integer(at, 1)
        const variant = type.variants.find(({ tag }) => tag === stored)
        need(variant !== undefined)
        return variant.body && this.value(variant.body, at)
      }
      case 'shared':
        return this.sharedPointer(type, at)
      case 'map':
        return walkMap(this, type, at)
      case 'convert':
      case 'lazy':
        return this.value(type.inner, at)
    }
  }

  target(at: number): number {
    const offset = this.ledger.offset(at)
    // 0 and -1 look the same in either byte order and at any width.
    if (offset < -1) this.evidence.pointers++
    return at + offset
  }

  slice(at: number, count: number, { size, align }: Placed, visit: (at: number) => void): void {
    const start = this.target(at)
    this.ledger.claim(start, count * size, align, at, () => {
      for (let i = 0; i < count; i++) visit(start + i * size)
    })
  }

  private vec(element: Type, at: number): void {
    const count = this.ledger.count(at + this.word)
    const { size, align } = this.geometry.of(element)
    const start = this.target(at)
    this.ledger.claim(start, count * size, align, at, () => this.elements(element, start, count))
  }

  private elements(element: Type, start: number, count: number): void {
    const { size } = this.geometry.of(element)
    if (element.kind === 'number' && !element.range) this.ledger.use(start, count * size)
    else for (let i = 0; i < count; i++) this.value(element, start + i * size)
  }

  private flag(at: number): boolean {
    const tag = this.ledger.integer(at, 1)
    need(tag <= 1)
    return tag === 1
  }

  private number({ range }: NumberType, at: number, size: number): void {
    const value = this.ledger.integer(at, size)
    need(range === 'nonzero' ? value !== 0 : range !== 'nanos' || value < NANOS)
  }

  private sharedPointer({ inner }: Shared, at: number): void {
    const { ledger, geometry, shared } = this
    const start = at + ledger.offset(at)
    if (shared.has(start)) return void ledger.use(at, geometry.of(inner).size)
    shared.add(start)
    this.value(inner, at)
    // A target of no size is followed by a byte, which gives it a position of its own.
    const element = inner.kind === 'box' ? inner.inner : inner.kind === 'vec' ? inner.element : undefined
    const isEmpty =
      (element && geometry.of(element).size === 0) ||
      (inner.kind !== 'box' && ledger.count(at + this.word) === 0)
    if (isEmpty && !this.isOld) ledger.claim(start, 1, 1, at)
  }

  private farText(at: number, size: number, offset: number): void {
    this.evidence.texts++
    this.ledger.claim(at + offset, size, 1, at, () => this.ledger.text(at + offset, size))
  }

  private string(at: number): void {
    const { ledger, word } = this
    const inline = ledger.use(at, 2 * word)
    const first = inline[0]!
    this.evidence.strings++
    if ((first & 0xc0) === 0x80) {
      // The two marking bits are in the first byte, whichever end of the length that is.
      const rest = ledger.integer(at + 1, word - 1)
      const size = this.geometry.format.bigEndian
        ? (first & 63) * 256 ** (word - 1) + rest
        : (first & 63) + rest * 64
      need(size > inline.length)
      return this.farText(at, size, ledger.offset(at + word))
    }
    const size = inline.includes(FILL) ? inline.indexOf(FILL) : inline.length
    need(inline.subarray(size).every((byte) => byte === FILL))
    if (size === inline.length) this.evidence.fullStrings++
    else if (size > 0) this.evidence.texts++
    ledger.text(at, size)
  }

  /** The last byte is the length of an inline string, or the sign of an offset that is always little-endian. */
  private oldString(at: number): void {
    const { ledger, word } = this
    const room = 2 * word - 1
    const last = ledger.integer(at + room, 1)
    if (last < 0x80) {
      need(last <= room)
      if (last > 0) this.evidence.texts++
      return ledger.text(at, last)
    }
    const size = ledger.count(at)
    need(size > room)
    this.farText(at, size, ledger.integer(at + word, word, true, false))
  }

  private isNone(type: Option, option: number): boolean {
    const { ledger, geometry } = this
    const niche = nicheOf(type)!
    const at = this.nicheIn(niche, option)
    if (at === undefined) return false
    if (niche.kind === 'bool') return ledger.integer(at, 1) === NONE_OF_BOOL
    if (!('type' in niche)) return ledger.offset(at) === (this.isOld ? 0 : NULL_POINTER)
    const { size } = geometry.of(niche.type)
    const bytes = Buffer.from(ledger.use(at, size))
    if (!geometry.format.bigEndian) bytes.reverse()
    if (niche.kind === 'nan') return Number.isNaN(size === 4 ? bytes.readFloatBE() : bytes.readDoubleBE())
    return BigInt(`0x${bytes.toString('hex')}`) === BigInt.asUintN(8 * size, niche.value)
  }

  /** Where the field that lends its niche lies in this format, unless an enum on the way has another variant. */
  private nicheIn({ loans }: Niche, option: number): number | undefined {
    let at = option
    for (const { lender, field } of loans) {
      const stored = lender.kind === 'enum' && this.ledger.integer(at, 1)
      const body = lender.kind === 'enum' ? lender.variants.find(({ tag }) => tag === stored)?.body : lender
      if (!body?.fields.includes(field)) return undefined
      at += this.geometry.of(body).offsets[body.fields.indexOf(field)]!
    }
    return at
  }
}

/** Undefined if the bytes are not in the format. The work is linear in their number, but for one sort. */
export function tryFormat(geometry: Geometry, type: Type, bytes: Uint8Array): Evidence | undefined {
  const ledger = new Ledger(bytes, geometry.format)
  const trial = new Trial(ledger, geometry)
  const { size, align } = geometry.of(type)
  const root = bytes.length - size
  try {
    ledger.claim(root, size, align, bytes.length, () => trial.value(type, root))
    ledger.balance()
    return trial.evidence
  } catch (error) {
    if (error instanceof Misfit) return undefined
    throw error
  }
}
