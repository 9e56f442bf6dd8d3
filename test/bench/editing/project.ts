// A Vite project whose stored type reaches many files, and the released Zerive to set beside today's.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runNode } from '../harness/commands.js'
import { createProject, REPOSITORY } from '../harness/project.js'

export const FILES = 1100
const RELEASED = '8120f97ecc637b270e11ac14ee83eb3a7ea460f9'

/** As in a generated client, each file also imports a few others, for a request type that nothing stores. */
export function typeFile(index: number, field: string): string {
  const others = [1, 7, 31, 101].map((step) => (index + step) % FILES)
  return `${others.map((i) => `import type { Part${i} } from './part${i}.js'`).join('\n')}

export interface Part${index} {
  id: number
  ${field}: string
  tags?: string[]
}

export interface Request${index} {
${others.map((i) => `  /** The part to send, if there is one. */\n  part${i}?: Part${i}`).join('\n')}
}
`
}

/** One index re-exports every file, as a generated client does. `stored` of their types are fields of the root. */
export function editedProject(zerive: string, stored: number): string {
  const indices = Array.from({ length: FILES }, (_, i) => i)
  const fields = indices.slice(0, stored).map((i) => `  part${i}: parts.Part${i}\n`)
  const root = createProject({
    ...Object.fromEntries(indices.map((i) => [`part${i}.ts`, typeFile(i, 'name')])),
    'parts.ts': indices.map((i) => `export * from './part${i}.js'\n`).join(''),
    'main.ts': `import { derive } from 'zerive'
import type * as parts from './parts.js'
interface Whole {\n${fields.join('')}}
export const Whole = derive<Whole>()\n`,
  })
  rmSync(join(root, 'node_modules/zerive'))
  symlinkSync(zerive, join(root, 'node_modules/zerive'), 'junction')
  return root
}

/** Builds it from the repository's history, with the repository's packages, in a throwaway folder. */
export function releasedZerive(): string {
  const folder = mkdtempSync(join(tmpdir(), 'zerive-released-'))
  symlinkSync(join(REPOSITORY, 'node_modules'), join(folder, 'node_modules'), 'junction')
  const input = execFileSync('git', ['archive', RELEASED], { cwd: REPOSITORY, maxBuffer: 1 << 28 })
  execFileSync('tar', ['-x', '-C', folder], { input })
  runNode(folder, ['scripts/build.mjs'])
  return folder
}
