// An entry that holds no response, but the `Vary` of each response that is stored for its request.
import { CachePolicy } from '../policy/policy.js'
import { createEntry, type Entry } from './entry.js'

/** The names in one `Vary`, sorted. */
export type Vary = readonly string[]

const DIRECTORY = 'directory'

/** Each costs a lookup one read. */
const MAX_VARIES = 16

export const isDirectory = ({ policy }: Entry): boolean => policy.fingerprint === DIRECTORY

export const isSameVary = (a: Vary, b: Vary): boolean => a.join() === b.join()

/** `varies` has the latest first. The policy matches no request. */
export function createDirectory(request: string, varies: readonly Vary[]): Uint8Array {
  const blank = new CachePolicy({ url: 'about:blank' }, { status: 200 }, { now: 0 })
  const policy = Object.assign(blank, { storable: false, request, vary: [...varies[0]!] })
  return createEntry([Buffer.from(JSON.stringify(varies.slice(0, MAX_VARIES)))], policy, DIRECTORY).bytes
}

/** Under which other variants may be stored. A response that varies on nothing has no others. */
export function variesOf(entry: Entry): Vary[] {
  if (isDirectory(entry)) return JSON.parse(new TextDecoder().decode(entry.payload)) as Vary[]
  return entry.policy.vary.length > 0 ? [[...entry.policy.vary]] : []
}
