import { randomBytes } from 'node:crypto'
import { open, rename, rm } from 'node:fs/promises'

/** What a write that was killed leaves behind. */
export const UNFINISHED = /\.[0-9a-f]{16}\.zerive-tmp$/

export interface WriteOptions {
  readonly mode?: number
  /** Waits for the disk, so that a power cut leaves the old file or the new one too. */
  readonly durable?: boolean
}

/** Readers, also in other processes, see the old file or the whole new one. */
export async function writeAtomically(
  path: string,
  parts: Iterable<Uint8Array | string>,
  { mode, durable = false }: WriteOptions = {},
): Promise<void> {
  const temporary = `${path}.${randomBytes(8).toString('hex')}.zerive-tmp`
  const file = await open(temporary, 'wx', mode)
  try {
    try {
      for (const part of parts) await file.writeFile(part)
      if (durable) await file.sync()
    } finally {
      await file.close()
    }
    await rename(temporary, path)
  } catch (error) {
    await rm(temporary, { force: true })
    throw error
  }
}
