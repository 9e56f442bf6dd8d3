// An entry is the payload, the archived policy, and the policy's length as a little-endian u64.
import { crc32 } from 'node:zlib'
import {
  access,
  accessUnchecked,
  fromBytes,
  toBytes,
  ValidationError,
  type Archived,
} from '../../core/index.js'
import { CachePolicy, FORMAT } from '../policy/policy.js'

export interface Entry {
  readonly payload: Uint8Array
  readonly policy: Archived<CachePolicy>
  /** The whole, which the other two are windows on. */
  readonly bytes: Uint8Array
}

/** Counted from the end of the entry. The checksum covers every byte but its own four. */
const LENGTH_AT = -8
const CHECKSUM_AT = -16
const FORMAT_AT = -24

const dataOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

const checksumOf = (bytes: Uint8Array): number =>
  crc32(bytes.subarray(CHECKSUM_AT + 4), crc32(bytes.subarray(0, CHECKSUM_AT)))

export function createEntry(parts: readonly Uint8Array[], policy: CachePolicy, fingerprint: string): Entry {
  const archive = toBytes(CachePolicy, { ...policy, fingerprint })
  const size = parts.reduce((sum, part) => sum + part.length, 0)
  const bytes = new Uint8Array(size + archive.length - LENGTH_AT)
  let at = 0
  for (const part of [...parts, archive]) {
    bytes.set(part, at)
    at += part.length
  }
  const data = dataOf(bytes)
  data.setBigUint64(bytes.length + LENGTH_AT, BigInt(archive.length), true)
  data.setUint32(bytes.length + CHECKSUM_AT, checksumOf(bytes), true)
  return {
    payload: bytes.subarray(0, size),
    policy: accessUnchecked(CachePolicy, bytes.subarray(size, LENGTH_AT)),
    bytes,
  }
}

/** Gives nothing for one that is cut, damaged, or of a later format. Validation alone would miss a changed digit. */
export function openEntry(bytes: Uint8Array): Entry | undefined {
  const end = bytes.length
  if (end < -FORMAT_AT) return undefined
  const data = dataOf(bytes)
  const size = end + LENGTH_AT - Number(data.getBigUint64(end + LENGTH_AT, true))
  if (size < 0 || data.getUint32(end + FORMAT_AT, true) !== FORMAT) return undefined
  if (data.getUint32(end + CHECKSUM_AT, true) !== checksumOf(bytes)) return undefined
  const policy = ifValid(() => access(CachePolicy, bytes.subarray(size, LENGTH_AT)))?.value
  return policy && { payload: bytes.subarray(0, size), policy, bytes }
}

/** A copy that may be changed. */
export const policyOf = ({ bytes, payload }: Entry): CachePolicy =>
  fromBytes(CachePolicy, bytes.subarray(payload.length, LENGTH_AT))

export function ifValid<T>(open: () => T): { value: T } | undefined {
  try {
    return { value: open() }
  } catch (error) {
    if (error instanceof ValidationError) return undefined
    throw error
  }
}
