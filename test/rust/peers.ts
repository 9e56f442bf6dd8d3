import { execFileSync } from 'node:child_process'
import { join } from 'node:path'

/** Builds the program in peers/, and gives its path. */
export function buildPeers(): string {
  const target = join(import.meta.dirname, 'target')
  execFileSync('cargo', ['build', '--locked', '--quiet', '--target-dir', target], {
    cwd: join(import.meta.dirname, 'peers'),
  })
  return join(target, 'debug', process.platform === 'win32' ? 'rkyv-peers.exe' : 'rkyv-peers')
}
