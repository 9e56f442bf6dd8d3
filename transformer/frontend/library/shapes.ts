// Turns a manifest back into the shapes that the class's source gave.
import { orderedMembers } from '../kinds/rewrite.js'
import type { Context } from '../model/context.js'
import type { ClassKey, LibraryClass, MemberEntry, ObjectEntry } from '../model/manifest.js'
import { problems } from '../model/problems.js'
import {
  applied,
  intern,
  invalid,
  lazy,
  leaf,
  literal,
  once,
  resolve,
  union,
  type Binding,
  type Container,
  type Member,
  type ObjectShape,
  type Shape,
} from '../model/shape.js'
import { classRefOf } from '../source/classes.js'
import { referredBy } from './find.js'

class Unpacker {
  constructor(
    private readonly cx: Context,
    private readonly source: LibraryClass,
    private readonly args: readonly Shape[],
  ) {}

  object(name: string, { members, getters, iterable }: ObjectEntry): ObjectShape {
    const unpack = (list: readonly MemberEntry[] = []): Member[] =>
      list.map(([member, index, omittable, accessor, rest]) => ({
        name: member,
        shape: this.shape(index),
        omittable: omittable === 1,
        accessor: accessor ?? undefined,
        rest,
      }))
    return {
      kind: 'object',
      name,
      members: once(() => unpack(members)),
      getters: once(() => unpack(getters)),
      iterable,
    }
  }

  shape(index: number): Shape {
    const { cx, source, args } = this
    const entry = source.manifest.shapes[index]!
    const all = (indices: readonly number[]): Shape[] => indices.map((each) => this.shape(each))
    switch (entry[0]) {
      case 'leaf':
        return leaf(cx, entry[1])
      case 'literal':
        return literal(cx, entry[1].value, entry[1].member)
      case 'union':
        return union(cx, all(entry[1]), entry[2].name, entry[2].declared, entry[2])
      case 'applied':
        return this.applied(entry[2], all(entry[1]))
      case 'object':
        return intern(cx, [entry, ...args], () => this.object(entry[1], entry[2]))
      case 'class': {
        const found = referredBy(cx, source, entry[2])
        return found ? fromLibrary(cx, found, all(entry[1])) : this.missing(entry[2])
      }
      case 'alias':
        return lazy(cx, [entry, ...args], entry[1], () => this.shape(entry[2]))
      case 'invalid':
        return invalid(cx, entry[1])
      case 'parameter':
        return (
          args[entry[1]] ??
          invalid(
            cx,
            problems.unsupported(
              `the generic class ${source.manifest.key[1]}, whose library cannot pass on how it uses its arguments`,
              'Have the library export a subclass that fixes them.',
            ),
          )
        )
    }
  }

  private applied(container: object, args: readonly Shape[]): Shape {
    let absent: ClassKey | undefined
    const revive = (key: string, value: unknown): unknown => {
      if (key !== 'owner') return value
      const owner = referredBy(this.cx, this.source, value as ClassKey)
      if (!owner) absent = value as ClassKey
      return owner && classRefOf(this.cx, owner)
    }
    const revived = JSON.parse(JSON.stringify(container), revive) as Container
    return absent ? this.missing(absent) : applied(this.cx, revived, args)
  }

  private missing([, name, home]: ClassKey): Shape {
    return invalid(this.cx, problems.unresolved(`${name} of the package ${home}`))
  }
}

export function fromLibrary(cx: Context, source: LibraryClass, args: readonly Shape[]): ObjectShape {
  const { manifest } = source
  return intern(cx, [source, ...args], () => {
    const unpacked = new Unpacker(cx, source, args).object(manifest.key[1], manifest)
    // Its own records are in order already. Those of its arguments must be too, except inside another class.
    const isOpen = manifest.records && args.length > 0
    const members = isOpen ? once(() => orderedMembers(cx, unpacked.members())) : unpacked.members
    return { ...unpacked, members, class: source, args }
  })
}

export function libraryBindings(cx: Context, source: LibraryClass): Binding[] {
  const unpacker = new Unpacker(cx, source, [])
  const { bindings = [{ direction: 'both', preferred: true }] } = source.manifest
  return bindings.map(({ formula, ...rest }) => ({
    ...rest,
    formula: formula === undefined ? undefined : resolve(unpacker.shape(formula)),
  }))
}
