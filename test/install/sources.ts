import { cpSync, existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { root, run } from '../docs/project.js'

// Each makes something that `npm install` accepts, in an empty folder.

export async function tarball(folder: string): Promise<string> {
  await run(root, 'npm', 'pack', '--pack-destination', folder)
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
