import { randomBytes } from 'node:crypto'
import type { Stats } from 'node:fs'
import { open, rename, rm, type FileHandle } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'

/** What a write that was killed leaves behind. */
export const UNFINISHED = /\.[0-9a-f]{16}\.zerive-tmp$/

export interface WriteOptions {
  /** Of the new file, less the umask. */
  readonly mode?: number
  /** In place of `mode`: a file whose permissions the new one takes, and its owner and group if it may. */
  readonly like?: Stats
  /** Waits for the disk, so that a power cut leaves the old file or the new one too. */
  readonly durable?: boolean
}

/** What Windows gives while another process, such as a reader or a virus scanner, has either file open. */
const IN_USE = new Set(['EPERM', 'EBUSY', 'EACCES'])
/** In milliseconds. They are short, since the same codes also stand for a refusal that lasts. */
const PAUSES = [5, 10, 20, 40, 80, 160, 320]

async function renamePatiently(from: string, to: string): Promise<void> {
  for (const pause of PAUSES) {
    try {
      return await rename(from, to)
    } catch (error) {
      if (!IN_USE.has((error as NodeJS.ErrnoException).code ?? '')) throw error
    }
    await sleep(pause)
  }
  await rename(from, to)
}

async function takeAccess(file: FileHandle, { mode, uid, gid }: Stats): Promise<void> {
  // Only root may give a file away, but a member of the group may still keep that.
  await file
    .chown(uid, gid)
    .catch(() => file.chown(-1, gid))
    .catch(() => {})
  const own = await file.stat()
  // Another group must not gain what only the old one had.
  const wanted = mode & (own.gid === gid ? 0o777 : 0o707 | ((mode & 0o7) << 3))
  // A file system without modes shows the same one for all files, and may refuse to set it.
  if ((own.mode & 0o777) !== wanted) await file.chmod(wanted)
}

/** Readers, also in other processes, see the old file or the whole new one. */
export async function writeAtomically(
  path: string,
  parts: Iterable<Uint8Array | string>,
  { mode, like, durable = false }: WriteOptions = {},
): Promise<void> {
  const temporary = `${path}.${randomBytes(8).toString('hex')}.zerive-tmp`
  // Whoever opens a file while it is open to all can read it ever after.
  const file = await open(temporary, 'wx', like ? 0o600 : mode)
  try {
    try {
      for (const part of parts) await file.writeFile(part)
      if (like) await takeAccess(file, like)
      if (durable) await file.sync()
    } finally {
      await file.close()
    }
    await renamePatiently(temporary, path)
  } catch (error) {
    // What stopped the write may stop this too, and the first error is the one to tell.
    await rm(temporary, { force: true }).catch(() => {})
    throw error
  }
}
