import { access, deserialize, equals, fromBytes, SerializeError, toBytes } from 'zerive'
import type { Case } from '../case.js'
import { difference } from './difference.js'
import { declaredPart } from './expected.js'
import { asValue, byIteration, byLookup } from './readers.js'

/** Lets a test put another writer's archive in the place of ours. */
export type Relay = (bytes: Uint8Array) => Uint8Array

function refusalFaults({ Root }: Case, value: unknown, path: RegExp): string[] {
  try {
    toBytes(Root, value)
  } catch (error) {
    if (!(error instanceof SerializeError)) throw error
    return path.test(error.path) ? [] : [`refused, but not at ${path}: ${error.message}`]
  }
  return [`written, though it breaks its type at ${path}`]
}

/** What goes wrong with one sample, in each of the ways to read it back. */
export function faultsOf(subject: Case, name: string, value: unknown, relay?: Relay): string[] {
  const refusedAt = subject.refusedAt?.(name, value)
  if (refusedAt) return refusalFaults(subject, value, refusedAt)

  const { Root, undeclared, ordered } = subject
  const expected = declaredPart(value, undeclared)
  const written = toBytes(Root, value)
  const bytes = relay?.(written) ?? written
  const view = access(Root, bytes)
  const faults = {
    fromBytes: difference(fromBytes(Root, bytes), expected, asValue, ordered),
    'the view, by iteration': difference(view, expected, byIteration, ordered),
    'the view, by lookup': difference(view, expected, byLookup, ordered),
    'deserialize(view)': difference(deserialize(Root, view), expected, asValue, ordered),
    'equals(value, view)': equals(Root, value, view) ? undefined : 'false',
    'equals(view, value)': equals(Root, view, value) ? undefined : 'false',
  }
  return Object.entries(faults).flatMap(([way, fault]) => (fault ? `${way}: ${fault}` : []))
}
