import { access, ValidationError, type Archived, type Bytes } from '../core/index.js'
import { PackError } from './errors.js'
import { HEADER_SIZE, MAGIC, PackBody, VERSION } from './format.js'

/** A view of a pack's files by path. Their contents are windows on its bytes. */
export type Pack = Archived<PackBody>

const hex = (word: bigint): string => `0x${word.toString(16).padStart(16, '0')}`

function asBytes(input: Bytes): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
  if (typeof input?.byteLength === 'number') return new Uint8Array(input)
  throw new PackError(
    'NOT_A_PACK',
    `loadPack takes the bytes of a pack, not a value of type ${typeof input}.`,
  )
}

/** Validates a pack, and copies nothing. The bytes must not change while it is in use. */
export function loadPack(input: Bytes): Pack {
  const bytes = asBytes(input)
  if (bytes.length < HEADER_SIZE) {
    throw new PackError(
      'NOT_A_PACK',
      `This is not a pack: its ${bytes.length} bytes are too few for the magic and the version.`,
    )
  }
  const header = new DataView(bytes.buffer, bytes.byteOffset)
  const [magic, version] = [header.getBigUint64(0, true), header.getBigUint64(8, true)]
  if (magic !== MAGIC) {
    throw new PackError('NOT_A_PACK', `This is not a pack: its magic is ${hex(magic)}, not ${hex(MAGIC)}.`)
  }
  if (version !== VERSION) {
    throw new PackError(
      'UNSUPPORTED_VERSION',
      `The pack has version ${version}, and only version ${VERSION} can be read.`,
    )
  }
  try {
    return access(PackBody, bytes.subarray(HEADER_SIZE))
  } catch (cause) {
    if (!(cause instanceof ValidationError)) throw cause
    throw new PackError('DAMAGED', `The pack is damaged or cut short. ${cause.message}`, { cause })
  }
}
