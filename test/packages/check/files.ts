import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Files } from '../case.js'

/** The files of the packages that are installed in `project`. */
export function filesOf(project: string): Files {
  const text = (path: string) => readFileSync(join(project, 'node_modules', path), 'utf8')
  const json = <T>(path: string) => JSON.parse(text(path)) as T
  const lock = json<{ packages: object }>('../package-lock.json')
  return {
    packages: Object.keys(lock.packages)
      .filter(Boolean)
      .map((path) => path.slice('node_modules/'.length)),
    list: (folder, name) =>
      readdirSync(join(project, 'node_modules', folder))
        .filter((file) => name.test(file))
        .sort()
        .map((file) => `${folder}/${file}`),
    text,
    json,
  }
}
