import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { contenders } from '../contenders/index.js'
import { PROBES } from '../datasets/dictionary.js'
import { datasets, type Dataset, type DatasetName } from '../datasets/index.js'
import { createFixture } from './fixture.js'
import { startProcess } from './process-runner.js'
import type { Job, Runner } from './runner.js'

// The path is relative to the built file, in dist/harness.
const CRATE = fileURLToPath(new URL('../../rkyv', import.meta.url))
const TARGET = join(CRATE, 'target')

export const RKYV_DATASETS: readonly DatasetName[] = ['log', 'unicode', 'save', 'mesh', 'small', 'map']

/** Gives false where there is no cargo. */
export function buildRkyv(): boolean {
  const args = ['build', '--release', '--locked', '--quiet', '--target-dir', TARGET]
  const { error, status } = spawnSync('cargo', args, { cwd: CRATE, stdio: ['ignore', 'ignore', 'inherit'] })
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') return false
  if (status !== 0) throw new Error('The rkyv reference did not build', { cause: error })
  return true
}

/** Rust takes its value from our archive, so the data is the same without a second generator. */
export async function startRkyv(job: Job): Promise<Runner> {
  const dataset: Dataset = datasets[job.dataset]
  const { bytes, answers } = createFixture((await contenders.zerive()).contender, dataset)!
  const args = [
    dataset.shape,
    String(bytes.length),
    job.operations.join(),
    [answers.field, answers.scan, answers.lookup].map((answer) => answer ?? 0).join(),
    PROBES.join(),
  ]
  return startProcess(job, join(TARGET, 'release', 'rkyv-bench'), args, bytes)
}
