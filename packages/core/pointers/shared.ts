// Rc, Arc and Weak. Each is laid out as a box is, but all pointers to one value lead to one target.
import { Fault } from '../base/fault.js'
import type { Derives } from '../codec/codec.js'
import { remembering } from '../compare/equal-pairs.js'
import { notePointer, noteSlice, placePointer, placeSlice, type Note } from '../state/notes.js'
import { advance, out } from '../state/output.js'
import type { Reader } from '../state/reader.js'
import type { Flavor, ReadTarget, Target, WrittenTarget } from '../state/targets.js'
import { i32, u32 } from '../view/peek.js'

export interface SharedSpec {
  /** The code for a box, a boxed string or a boxed slice of the same target. */
  readonly pointer: Derives
  readonly flavor: Flavor
  /** Tells apart targets with different bytes. */
  readonly layout: string
  /** Tells apart targets with different values, since formulas give one layout several. */
  readonly stamp: string
}

/** A `Weak` takes its flavour from the strong pointers to its target. */
function claims(target: Target, { flavor, layout }: SharedSpec): boolean {
  if (target.layout !== layout) return false
  if (target.flavor === 'weak') target.flavor = flavor
  return flavor === 'weak' || flavor === target.flavor
}

/** A `Map` would take it for 0. */
const MINUS_ZERO = {}

function sharedWriter(spec: SharedSpec, isSlice: boolean): Note {
  return (notes, at, value) => {
    const targets = (out.shared ??= new Map<unknown, WrittenTarget>())
    const identity = Object.is(value, -0) ? MINUS_ZERO : value
    const other = targets.get(identity)
    let target = other
    while (target && !claims(target, spec)) target = target.other
    if (target) {
      if (!target.done)
        throw new Fault(
          'CYCLE',
          'a cycle: the value contains itself, which rkyv does not allow even through Weak',
        )
      return isSlice
        ? noteSlice(notes, at, target.position, target.count)
        : notePointer(notes, at, target.position)
    }
    target = { flavor: spec.flavor, layout: spec.layout, count: 0, done: false, position: 0, other }
    targets.set(identity, target)
    spec.pointer.note(notes, at, value)
    target.position = ~notes.getInt32(at, true)
    if (isSlice) target.count = notes.getUint32(at + 4, true)
    target.done = true
    // Targets are known by their position, so one of no size must not share it with the next.
    if (target.position === out.base + out.at) advance(1, 1)
  }
}

/** Reads a target that may lie outside the window: one that was validated on the way to another part. */
function readAnywhere(reader: Reader, at: number, { read }: Derives): unknown {
  const { start, end, trusted } = reader
  Object.assign(reader, { start: 0, end: at, trusted: true })
  const value = read(reader, at)
  Object.assign(reader, { start, end, trusted })
  return value
}

function sharedReader(spec: SharedSpec, isSlice: boolean, wantsValue: boolean): Derives['read'] {
  const { pointer, flavor, layout, stamp } = spec
  return (reader, at) => {
    const targets = (reader.shared ??= new Map<number, ReadTarget>())
    const position = at + reader.data.getInt32(at, true)
    const count = isSlice ? reader.data.getUint32(at + 4, true) : 0
    let target = targets.get(position)
    const isNew = !target
    if (!target) targets.set(position, (target = { flavor, layout, count, done: false }))
    else if (!target.done) throw new Fault('INVALID_SHARING', 'shared pointers form a cycle', at)
    else if (target.count !== count || !claims(target, spec)) {
      throw new Fault(
        'INVALID_SHARING',
        `another pointer to byte ${position} has a different type or length`,
        at,
      )
    }

    if (!wantsValue) {
      if (isNew && !reader.trusted) pointer.check(reader, at)
    } else if (!target.values?.has(stamp)) {
      const value = isNew && !reader.trusted ? pointer.read(reader, at) : readAnywhere(reader, at, pointer)
      ;(target.values ??= new Map<string, unknown>()).set(stamp, value)
    }
    target.done = true
    return target.values?.get(stamp)
  }
}

/** The views of shared targets, by archive. `access` gives each archive that has any a new `Uint8Array`. */
const views = /* @__PURE__ */ new WeakMap<Uint8Array, Map<string, unknown>>()

export function sharedCodec(spec: SharedSpec): Omit<Derives, 'size' | 'align'> {
  const { pointer, stamp } = spec
  const isSlice = pointer.size > 4
  const equals = remembering(pointer.equals!, true)

  /** One view for each target, so that sharing shows as identity and survives writing the view again. */
  function view(bytes: Uint8Array, at: number): unknown {
    let known = views.get(bytes)
    if (!known) views.set(bytes, (known = new Map<string, unknown>()))
    const key = `${at + i32(bytes, at)} ${isSlice ? u32(bytes, at + 4) : 0} ${stamp}`
    if (!known.has(key)) known.set(key, pointer.view(bytes, at))
    return known.get(key)
  }

  return {
    note: sharedWriter(spec, isSlice),
    place: isSlice ? placeSlice : placePointer,
    check: sharedReader(spec, isSlice, false),
    read: sharedReader(spec, isSlice, true),
    view,
    equals,
    matches: (bytes, at, value) => equals(view(bytes, at), value),
    compare: remembering(pointer.compare!, 0),
  }
}
