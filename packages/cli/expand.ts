import ts from 'typescript'
import { formatDiagnostic, isError } from '../../transformer/hosts/compile/diagnostics.js'
import { expand } from '../../transformer/hosts/compile/expand.js'
import { fail } from './fail.js'
import { configOrFail } from './failure.js'

/** Runs `zerive expand` and gives its exit code. Standard output gets the code alone, so it can be piped. */
export function runExpand(file: string, project: string | undefined): number {
  const text = ts.sys.readFile(file)
  if (text === undefined) return fail(`cannot read ${file}. Name a TypeScript source file.`)
  if (!/(?<!\.d)\.([cm]?ts|tsx)$/.test(file)) return fail(`${file} is not a TypeScript source file.`)
  const tsconfig = project === undefined ? undefined : configOrFail(project)
  if (typeof tsconfig === 'number') return tsconfig

  const { code, generated, diagnostics } = expand(file, text, { tsconfig })
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic))
  if (code === undefined) {
    const errors = diagnostics.filter(isError).length
    console.error(`\nFound ${errors} ${errors === 1 ? 'error' : 'errors'}.`)
    return 1
  }
  if (!generated) console.error(`note: Zerive generates nothing for ${file}.`)
  console.log(code.trimEnd())
  return 0
}
