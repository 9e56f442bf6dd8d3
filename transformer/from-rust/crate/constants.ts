// Evaluates the integer expressions that are array lengths, discriminants and sentinels. It reads tokens,
// since Lezer's grammar takes `a + b as u8` for `(a + b) as u8`.
import { itemsOf } from '../syntax/items.js'
import type { ConstItem, Item, Path, TypeSyntax } from '../syntax/model.js'
import { Refusal, type Place } from '../syntax/problem.js'
import { contentOf, nameOf, textOf, type Token } from '../syntax/tokens.js'
import { parseType } from '../syntax/types.js'
import { decided } from './config.js'
import { isCompiled, type Module } from './modules.js'
import type { Names } from './names.js'
import { INTEGERS, standardName } from './standard.js'

/** Where an expression is written. */
export interface Site {
  readonly names: Names
  readonly module: Module
  /** What `Self` is. */
  readonly self?: { readonly item: Item; readonly module: Module }
  /** The value that the user or a const parameter gives to a path. */
  given(path: Path): bigint | undefined
  /** The constant whose value the expression is. */
  readonly constant?: string
  /** The constants that are being evaluated. */
  readonly within?: readonly unknown[]
}

/** An expression's type comes from its own parts, or else from around it, so its value has to wait for that. */
interface Term {
  readonly type?: string
  value(type: string): bigint
}

type Operation = (a: bigint, b: bigint) => bigint

/** From the loosest to the tightest. */
const OPERATORS: readonly Readonly<Record<string, Operation>>[] = [
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
]
const METHODS = new Map<string, Operation>([
  ['pow', (a, b) => a ** b],
  ['div_ceil', (a, b) => (a + b - 1n) / b],
  ['next_multiple_of', (a, b) => ((a + b - 1n) / b) * b],
])
const SIZES = new Map(Object.entries({ bool: 8, char: 32, f32: 32, f64: 64 }))

const bitsOf = (type: string): number => Number(type.slice(1)) || 64
const wrap = (type: string, value: bigint): bigint =>
  (type.startsWith('i') ? BigInt.asIntN : BigInt.asUintN)(bitsOf(type), value)
const fixed = (type: string | undefined, value: bigint): Term => ({ type, value: () => value })
const alone = (term: Term): bigint => term.value(term.type ?? 'i32')

function primitiveOf(site: Site, type: TypeSyntax, depth = 0): string | undefined {
  if (type.kind !== 'path' || depth > 16) return undefined
  const target = site.names.resolve(site.module, type.path, 'type', type.place)
  if (target?.kind === 'external') return standardName(target.path)
  if (target?.kind !== 'item' || target.item.kind !== 'alias') return undefined
  return primitiveOf({ ...site, module: target.module }, target.item.type, depth + 1)
}

function constantOf(site: Site, item: ConstItem): Term {
  if (site.within?.includes(item.value[0]))
    throw new Refusal(item.place, `${item.name} is defined by itself.`)
  const type = primitiveOf(site, item.type) ?? ''
  if (!INTEGERS.includes(type)) throw new Refusal(item.place, `${item.name} is not an integer.`)
  return fixed(
    type,
    evaluate(
      { ...site, constant: item.name, within: [...(site.within ?? []), item.value[0]] },
      item.value,
      type,
    ),
  )
}

/** A constant of an `impl` of the type itself. */
function associated(site: Site, self: NonNullable<Site['self']>, name: string): Term | undefined {
  for (const module of self.module.crate.modules) {
    for (const impl of module.items) {
      if (impl.kind !== 'impl' || impl.trait || impl.target.kind !== 'path' || impl.target.args.length > 0)
        continue
      if (impl.target.path.at(-1) !== self.item.name) continue
      const target = site.names.resolve(module, impl.target.path, 'type', impl.place)
      if (target?.kind !== 'item' || target.item !== self.item) continue
      const found = itemsOf(impl.body, () => undefined).find(
        (item) =>
          item.kind === 'const' &&
          item.name === name &&
          decided(isCompiled(module, impl)) &&
          decided(isCompiled(module, item)),
      )
      if (found?.kind === 'const') return constantOf({ ...site, module, self }, found)
    }
  }
  return undefined
}

/** A variant as a number, as in `Kind::Count as usize`. */
function discriminant(
  site: Site,
  { item, module }: NonNullable<Site['self']>,
  name: string,
): Term | undefined {
  if (item.kind !== 'enum' || site.within?.includes(item)) return undefined
  const inside = { ...site, module, constant: undefined, within: [...(site.within ?? []), item] }
  const repr = item.attributes.flatMap((each) => (each.name === 'repr' ? (each.list ?? []) : []))
  const type = repr.find((each) => INTEGERS.includes(each.name))?.name ?? 'isize'
  let next = 0n
  for (const variant of item.variants) {
    if (!decided(module.crate.config.includes(variant.attributes))) continue
    if (variant.discriminant) next = evaluate(inside, variant.discriminant, type)
    if (variant.name === name) return fixed(type, next)
    next++
  }
  return undefined
}

function named(site: Site, path: Path, place: Place): Term {
  const given = site.given(path)
  if (given !== undefined) return fixed(undefined, given)
  const { names, module } = site
  const target = names.resolve(module, path, 'value', place)
  if (target?.kind === 'item' && target.item.kind === 'const')
    return constantOf({ ...site, module: target.module, self: undefined }, target.item)

  const [prefix, name] = [path.slice(0, -1), path.at(-1)!]
  const type =
    prefix.length > 0 ? primitiveOf(site, { kind: 'path', path: prefix, args: [], place }) : undefined
  // Those of `usize` depend on the target.
  if (type && /^[iu]\d/.test(type)) {
    const least = type.startsWith('i') ? -(1n << BigInt(bitsOf(type) - 1)) : 0n
    if (name === 'MIN' || name === 'MAX') return fixed(type, name === 'MIN' ? least : wrap(type, least - 1n))
    if (name === 'BITS') return fixed('u32', BigInt(bitsOf(type)))
  }
  const owner = prefix.length > 0 ? names.resolve(module, prefix, 'type', place) : undefined
  const self = prefix.join() === 'Self' ? site.self : owner?.kind === 'item' ? owner : undefined
  const found = self && (discriminant(site, self, name) ?? associated(site, self, name))
  if (found) return found
  const shown = path.join('::')
  const hint = names.hint(module, name) ?? `Give it with --map ${shown}=NUMBER.`
  throw new Refusal(place, `The value of ${shown} is not known. ${hint}`)
}

class Expression {
  private at = 0

  constructor(
    private readonly site: Site,
    private readonly tokens: readonly Token[],
  ) {}

  whole(): Term {
    const term = this.binary(0)
    if (this.at < this.tokens.length) throw this.refusal()
    return term
  }

  private refusal(): Refusal {
    const fix = this.site.constant
      ? `Give its value with --map ${this.site.constant}=NUMBER.`
      : 'Name it as a constant, and give that with --map NAME=NUMBER.'
    return new Refusal(this.tokens[0]!.place, `${textOf(this.tokens)} cannot be evaluated. ${fix}`)
  }

  private take(text: string): boolean {
    const length = text === 'as' ? 1 : text.length
    const matches = textOf(this.tokens.slice(this.at, this.at + length)) === text
    if (matches) this.at += length
    return matches
  }

  private operate(operation: Operation, left: Term, right: Term, isUniform: boolean): Term {
    const value = (type: string): bigint => {
      const [a, b] = [left.value(type), isUniform ? right.value(type) : alone(right)]
      if (!isUniform && (b < 0n || b > 128n)) throw this.refusal()
      try {
        return wrap(type, operation(a, b))
      } catch {
        throw this.refusal()
      }
    }
    return { type: left.type ?? (isUniform ? right.type : undefined), value }
  }

  private binary(level: number): Term {
    const operators = OPERATORS[level]
    if (!operators) return this.cast()
    let term = this.binary(level + 1)
    for (let mark; (mark = Object.keys(operators).find((each) => this.take(each)));)
      term = this.operate(operators[mark]!, term, this.binary(level + 1), mark.length === 1)
    return term
  }

  private cast(): Term {
    let term = this.unary()
    while (this.take('as')) {
      const { place } = this.tokens[this.at - 1]!
      const path = this.path()
      const type =
        path.join() === '_' ? undefined : primitiveOf(this.site, { kind: 'path', path, args: [], place })
      if (path.join() !== '_' && !INTEGERS.includes(type ?? '')) throw this.refusal()
      const operand = term
      term = { type, value: (to) => wrap(to, alone(operand)) }
    }
    return term
  }

  private unary(): Term {
    const sign = ['-', '!'].find((each) => this.take(each))
    if (!sign) return this.call()
    const operand = this.unary()
    const value = (type: string): bigint =>
      wrap(type, sign === '-' ? -operand.value(type) : ~operand.value(type))
    return { type: operand.type, value }
  }

  private call(): Term {
    let term = this.primary()
    while (this.take('.')) {
      const [name, list] = this.tokens.slice(this.at, (this.at += 2))
      if (name?.text === 'next_power_of_two' && list?.children.length === 0) {
        term = this.operate(
          (a) => (a > 1n ? 1n << BigInt((a - 1n).toString(2).length) : 1n),
          term,
          term,
          true,
        )
        continue
      }
      const method = METHODS.get(name?.text ?? '')
      if (!method || !list?.children.length) throw this.refusal()
      term = this.operate(
        method,
        term,
        new Expression(this.site, list.children).whole(),
        name!.text !== 'pow',
      )
    }
    return term
  }

  private path(): Path {
    const path = this.take('::') ? [''] : []
    do {
      const token = this.tokens[this.at]
      if (token?.text === '<' && path.length > 0) break
      if (token?.kind !== 'word') throw this.refusal()
      path.push(nameOf(token))
      this.at++
    } while (this.take('::'))
    return path
  }

  private primary(): Term {
    const token = this.tokens[this.at]
    if (!token) throw this.refusal()
    if (token.kind === 'word' || token.text === ':') {
      const path = this.path()
      if (path.at(-1) === 'size_of' && this.take('<')) return this.sizeOf()
      if (this.tokens[this.at]?.kind === 'group') throw this.refusal()
      if (this.takeLen()) {
        const target = this.site.names.resolve(this.site.module, path, 'value', token.place)
        return this.lengthOf(target?.kind === 'item' && target.item.kind === 'const' ? target.item.value : [])
      }
      return named(this.site, path, token.place)
    }
    this.at++
    if (this.takeLen()) return this.lengthOf([token])
    if (token.kind === 'char')
      return fixed(token.text[0] === 'b' ? 'u8' : 'u32', BigInt(contentOf(token).codePointAt(0)!))
    if (token.text !== '[' && token.children.length > 0)
      return new Expression(this.site, token.children).whole()
    const [, digits, type] =
      /^(0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+)([iu](?:\d+|size))?$/.exec(token.text.replaceAll('_', '')) ?? []
    if (digits === undefined) throw this.refusal()
    return fixed(type, BigInt(digits))
  }

  private takeLen(): boolean {
    const matches = textOf(this.tokens.slice(this.at, this.at + 3)) === '.len()'
    if (matches) this.at += 3
    return matches
  }

  /** Of a string or byte string literal, behind any `*` or `&`. */
  private lengthOf(tokens: readonly Token[]): Term {
    const [literal, other] = tokens.filter(({ text }) => text !== '*' && text !== '&')
    if (literal?.kind !== 'string' || literal.text.startsWith('c') || other) throw this.refusal()
    const encoding = literal.text.startsWith('b') ? 'latin1' : 'utf8'
    return fixed('usize', BigInt(Buffer.byteLength(contentOf(literal), encoding)))
  }

  private sizeOf(): Term {
    const start = this.at
    this.path()
    const type =
      primitiveOf(this.site, parseType(this.tokens.slice(start, this.at)))?.replace(/_le$/, '') ?? ''
    const bits = /^[iu]\d+$/.test(type) ? bitsOf(type) : SIZES.get(type)
    if (!bits || !this.take('>') || textOf(this.tokens.slice(this.at, ++this.at)) !== '()')
      throw this.refusal()
    return fixed('usize', BigInt(bits / 8))
  }
}

/** `type` is the integer type that the place of the expression asks for. */
export function evaluate(site: Site, tokens: readonly Token[], type: string): bigint {
  const term = new Expression(site, tokens).whole()
  return term.value(term.type ?? type)
}

export const valueOf = (site: Site, path: Path, place: Place): bigint => alone(named(site, path, place))
