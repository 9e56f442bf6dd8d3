import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The compiled benchmark lies in test/bench/dist. */
export const REPOSITORY = fileURLToPath(new URL('../../../..', import.meta.url))

const CLASSES_PER_FILE = 10

/** A throwaway project that has this repository as its `zerive`. */
export function createProject(files: Record<string, string>): string {
  const root = mkdtempSync(join(tmpdir(), 'zerive-cost-'))
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    strict: true,
    skipLibCheck: true,
    outDir: 'dist',
  }
  const all = {
    ...files,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  }
  for (const [name, text] of Object.entries(all)) writeFileSync(join(root, name), text)
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(REPOSITORY, join(root, 'node_modules/zerive'), 'junction')
  return root
}

/** Each class has eight fields, and refers to the class before it, so that they form one long chain. */
function classText(index: number): string {
  return `
@Archive
export class Model${index} {
  id: u32 = 0
  name = ''
  score: f32 = 0
  active = true
  state: 'new' | 'open' | 'closed' = 'new'
  tags: string[] = []
  note: string | null = null
  parts: ${index === 0 ? 'u32' : `Model${index - 1}`}[] = []
}
`
}

export function modelFiles(classes: number): Record<string, string> {
  const files: Record<string, string> = {}
  for (let first = 0; first < classes; first += CLASSES_PER_FILE) {
    const previous =
      first > 0 ? `import type { Model${first - 1} } from './models${first - CLASSES_PER_FILE}.js'\n` : ''
    const body = Array.from({ length: CLASSES_PER_FILE }, (_, i) => classText(first + i)).join('')
    files[`models${first}.ts`] = `import { Archive, type f32, type u32 } from 'zerive'\n${previous}${body}`
  }
  return files
}
