// Which files on disk go into a pack.
import type { BigIntStats } from 'node:fs'
import { lstat, readdir, readFile, realpath, stat } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { UNFINISHED } from '../files/atomic.js'
import { PackError } from '../pack/errors.js'
import type { Item } from './build.js'
import { Glob, pathIn } from './globs.js'
import type { PackOptions } from './options.js'

const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`

function linkLoop(path: string): PackError {
  return new PackError(
    'LINK_LOOP',
    `${path} is a link loop: it leads back to itself, or to a folder that holds it.`,
    { path },
  )
}

function unreadable(path: string, reason: string, cause?: unknown): PackError {
  return new PackError('UNREADABLE', `Cannot read ${path}: ${reason}`, { path, cause })
}

async function reading<T>(path: string, work: Promise<T>): Promise<T> {
  try {
    return await work
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException
    throw code === 'ELOOP'
      ? linkLoop(path)
      : unreadable(path, message.replace(/^\w+: |, \w+ '.*$/gs, ''), cause)
  }
}

export class Finder {
  readonly items: Item[] = []
  private readonly excluded: Glob[]

  private constructor(
    readonly base: string,
    private readonly output: string,
    /** By which an earlier output is known under any name. */
    private readonly outputIdentity: string | undefined,
    private readonly options: PackOptions,
  ) {
    this.excluded = (options.exclude ?? []).map((text) => new Glob(text, base))
  }

  static async create(base: string, output: string, options: PackOptions): Promise<Finder> {
    const identity = await stat(output, { bigint: true }).then(identityOf, () => undefined)
    return new Finder(base, resolve(output), identity, options)
  }

  async addAll(): Promise<void> {
    const directory = this.base
    const stats = await reading(directory, stat(directory, { bigint: true }))
    if (!stats.isDirectory()) throw unreadable(directory, 'it is not a folder')
    await this.walk(directory, '', [identityOf(stats)])
  }

  async addListed(file: string): Promise<void> {
    const { base } = this
    // The base and the file may name the same folder by way of different links.
    const path =
      pathIn(base, file) ??
      pathIn(
        await reading(base, realpath(base)),
        join(await realpath(dirname(file)).catch(() => dirname(file)), basename(file)),
      )
    if (path === undefined)
      throw new PackError('OUTSIDE_BASE', `${file} is outside the base folder ${base}.`, { path: file })
    const stats = await this.inspect(file, path)
    if (stats?.isFile() && path !== '/') this.add(file, path, stats)
    else if (stats) throw unreadable(file, 'it is not a file. List only files, as `find -type f` does.')
  }

  /** Call when all is added. */
  reportGlobs(): void {
    for (const glob of this.excluded) glob.report('exclude', this.options)
  }

  private async walk(directory: string, prefix: string, ancestors: readonly string[]): Promise<void> {
    for (const name of (await reading(directory, readdir(directory))).sort()) {
      const [file, path] = [join(directory, name), `${prefix}/${name}`]
      const stats = await this.inspect(file, path)
      // Sockets, pipes and devices are left out.
      if (stats?.isFile()) this.add(file, path, stats)
      else if (stats?.isDirectory()) {
        if (ancestors.includes(identityOf(stats))) throw linkLoop(file)
        await this.walk(file, path, [...ancestors, identityOf(stats)])
      }
    }
  }

  /** Gives nothing for what is left out. */
  private async inspect(file: string, path: string): Promise<BigIntStats | undefined> {
    // Every glob is asked, so that none seems idle because another came first.
    const isExcluded = this.excluded.filter((glob) => glob.matches(path)).length > 0
    if (isExcluded || resolve(file) === this.output || UNFINISHED.test(path)) return undefined
    const stats = await reading(
      file,
      (this.options.followLinks === false ? lstat : stat)(file, { bigint: true }),
    )
    return stats.isSymbolicLink() || identityOf(stats) === this.outputIdentity ? undefined : stats
  }

  private add(file: string, path: string, { size }: BigIntStats): void {
    this.items.push({ path, name: file, size: Number(size), read: () => reading(file, readFile(file)) })
  }
}
