import { execFileSync } from 'node:child_process'

export const REFUSED = 'refused'

/** rkyv's answers to requests about one case. src/requests.rs describes them. */
export function ask(id: string, requests: readonly string[]): string[] {
  const oracle = process.env.RKYV_ORACLE
  if (!oracle) throw new Error('Run these tests with `npm run test:rust`, which builds the oracle.')
  const input = requests.map((request) => `${id} ${request}\n`).join('')
  const output = execFileSync(oracle, ['answer'], { input, encoding: 'utf8', maxBuffer: 1 << 30 })
  // An answer can be empty, so the output cannot be trimmed.
  const answers = output.split('\n').slice(0, -1)
  if (answers.length !== requests.length)
    throw new Error(`${answers.length} answers to ${requests.length} requests`)
  return answers
}
