import { cpSync, existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { root, run, write } from '../docs/project.js'

/** Makes a project that has Zerive beside TypeScript 7. */
export async function install(project: string, source: string): Promise<void> {
  write(join(project, 'package.json'), '{ "private": true }')
  await run(project, 'npm', 'install', '--no-audit', '--prefer-offline', 'typescript@7', source)
}

/** Packs dist/ as it stands, into an empty folder. The install from git covers `prepare`. */
export async function tarball(folder: string): Promise<string> {
  await run(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder)
  return join(folder, readdirSync(folder)[0]!)
}

/** A repository of the work tree, so that uncommitted changes are tested and ignored files are not. */
export async function gitUrl(folder: string): Promise<string> {
  const listed = await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  for (const path of listed.split('\0')) {
    if (path !== '' && existsSync(join(root, path))) cpSync(join(root, path), join(folder, path))
  }
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  await run(folder, 'git', 'init')
  await run(folder, 'git', 'add', '.')
  await run(folder, 'git', ...author, 'commit', '--message', 'Snapshot')
  return `git+${pathToFileURL(folder).href}`
}
