import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const DEFAULT_FUNCTION = /^export default function (\w+)/m
const TYPE_LIST = /^export type \{(.*)\};\n/gm
const INTERFACE = /^export (interface (\w+))/gm

/**
 * Lets a CommonJS config write `require('zerive/webpack')()`. An entry whose default export is a function
 * becomes that function, and keeps `.default` for code that was compiled from an `import`.
 */
export function makeCallable(folder, entries) {
  for (const entry of entries) {
    const path = join(folder, 'cjs', entry)
    const declared = readFileSync(`${path}.d.ts`, 'utf8')
    const name = DEFAULT_FUNCTION.exec(declared)?.[1]
    if (name === undefined) continue

    const members = [
      `${name} as default`,
      ...Array.from(declared.matchAll(TYPE_LIST), (match) => match[1].trim()),
      ...Array.from(declared.matchAll(INTERFACE), (match) => match[2]),
    ]
    const local = declared
      .replace(DEFAULT_FUNCTION, 'declare function $1')
      .replace(TYPE_LIST, '')
      .replace(INTERFACE, '$1')
    writeFileSync(
      `${path}.d.ts`,
      `${local}declare namespace ${name} {\n    export { ${members.join(', ')} };\n}\nexport = ${name};\n`,
    )
    appendFileSync(
      `${path}.js`,
      '\nmodule.exports = exports.default;\nmodule.exports.default = exports.default;\n',
    )
  }
}
