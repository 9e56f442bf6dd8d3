import { FINGERPRINT_AT, HEADER_SIZE, MAGIC, ORIGIN_AT, SIZE_AT, VERSION_AT } from '../../schema/envelope.js'
import { ValidationError } from '../base/errors.js'
import type { Options, WriteOptions } from '../base/options.js'
import { codecOf } from '../codec/link.js'
import type { Archived, Input } from '../types/archived.js'
import type { Bytes, Type } from '../types/type.js'
import { access, bytesOf, fromBytes } from './access.js'
import { fingerprint } from './fingerprint.js'
import { toBytes } from './serialize.js'

type ReadOptions = Pick<Options, 'maxDepth'>

interface Version {
  readonly type: Type<unknown>
  /** From the version before. */
  readonly migrate?: (old: never) => unknown
}

function refuse(code: ValidationError['code'], offset: number, message: string, cause?: unknown): never {
  throw Object.assign(new ValidationError(code, message, cause === undefined ? undefined : { cause }), {
    offset,
  })
}

const idOf = ({ type }: Version): bigint => BigInt(`0x${fingerprint(type)}`)

/** A type with all its earlier versions. It writes the latest, and reads any. */
export class Evolution<T> {
  constructor(private readonly versions: readonly Version[]) {}

  /** The number of the latest version. The first is 1. */
  get version(): number {
    return this.versions.length
  }

  private get type(): Type<T> {
    return this.versions.at(-1)!.type as Type<T>
  }

  /** Adds the next version. Stored data names versions by position, so only ever add at the end. */
  to<Next>(type: Type<Next>, migrate: (old: T) => Input<Next>): Evolution<Next> {
    return new Evolution([...this.versions, { type, migrate }])
  }

  toBytes(value: Input<T>, options?: Omit<WriteOptions, 'formula'>): Uint8Array<ArrayBuffer> {
    const archive = toBytes(this.type, value, { ...options, pooled: true })
    const bytes = new Uint8Array(HEADER_SIZE + archive.length)
    const header = new DataView(bytes.buffer)
    header.setUint32(0, MAGIC)
    header.setUint32(VERSION_AT, this.version, true)
    header.setBigUint64(FINGERPRINT_AT, idOf(this.versions.at(-1)!))
    header.setBigUint64(ORIGIN_AT, idOf(this.versions[0]!))
    header.setBigUint64(SIZE_AT, BigInt(archive.length), true)
    bytes.set(archive, HEADER_SIZE)
    return bytes
  }

  /** A view of the bytes themselves if they are current, and otherwise of a migrated copy. */
  access(input: Bytes, options?: ReadOptions): Archived<T> {
    return access(this.type, this.upgrade(input, options), options)
  }

  fromBytes(input: Bytes, options?: ReadOptions): T {
    return fromBytes(this.type, this.upgrade(input, options), options)
  }

  /** The version that the bytes were written in. It throws for an envelope that `access` would refuse. */
  versionOf(input: Bytes): number {
    const bytes = bytesOf(input, codecOf(this.type))
    const { name } = this.type
    const header = new DataView(Uint8Array.from({ length: HEADER_SIZE }, (_, i) => bytes[i] ?? 0).buffer)
    const magic = header.getUint32(0)
    if (magic >>> 8 !== MAGIC >>> 8) {
      refuse(
        'NO_ENVELOPE',
        0,
        `The data has no version envelope: it is a bare archive, or no archive at all. Read a bare ${name} with fromBytes.`,
      )
    }
    if (magic > MAGIC) refuse('NEWER_VERSION', 3, 'The data is in an envelope of a newer release of Zerive.')
    const size = header.getBigUint64(SIZE_AT, true)
    if (magic !== MAGIC || size !== BigInt(bytes.length - HEADER_SIZE)) {
      refuse(
        'OUT_OF_BOUNDS',
        SIZE_AT,
        `The data is cut short or damaged: it has ${bytes.length} bytes, and its envelope says ${size + BigInt(HEADER_SIZE)}.`,
      )
    }
    const number = header.getUint32(VERSION_AT, true)
    if (header.getBigUint64(ORIGIN_AT) !== idOf(this.versions[0]!)) {
      refuse(
        'FOREIGN_DATA',
        ORIGIN_AT,
        `The data is foreign: it belongs to another type than ${name}, or version 1 has changed since it was written.`,
      )
    }
    if (number > this.version) {
      refuse(
        'NEWER_VERSION',
        VERSION_AT,
        `The data is newer than this program: it has version ${number}, and ${name} is version ${this.version}.`,
      )
    }
    const version = this.versions[number - 1]
    if (!version || header.getBigUint64(FINGERPRINT_AT) !== idOf(version)) {
      refuse(
        'FOREIGN_DATA',
        FINGERPRINT_AT,
        `The data is foreign: its version ${number} has another layout than ours. A released version must not change; add a new one.`,
      )
    }
    return number
  }

  /** Each step is written and read again, so that the next is given checked, real instances. */
  private upgrade(input: Bytes, options: ReadOptions | undefined): Uint8Array {
    let archive = bytesOf(input, codecOf(this.type)).subarray(HEADER_SIZE)
    for (let number = this.versionOf(input); number < this.version; number++) {
      const old = fromBytes(this.versions[number - 1]!.type, archive, options)
      const { type, migrate } = this.versions[number]!
      try {
        archive = toBytes(type, migrate!(old as never), options)
      } catch (cause) {
        const reason = cause instanceof Error ? cause.message : String(cause)
        refuse(
          'MIGRATION_FAILED',
          0,
          `The migration from version ${number} to ${number + 1} failed: ${reason}`,
          cause,
        )
      }
    }
    return archive
  }
}

/** Begins the history of a stored type with its first version. */
export function evolve<T>(type: Type<T>): Evolution<T> {
  return new Evolution([{ type }])
}
