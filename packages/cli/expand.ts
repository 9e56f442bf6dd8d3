import { existsSync } from 'node:fs'
import ts from 'typescript'
import { formatDiagnostic, isError } from '../../transformer/hosts/diagnostics.js'
import { expand } from '../../transformer/hosts/expand.js'
import { configPathOf } from '../../transformer/hosts/tsconfig.js'

/** Runs `zerive expand` and gives its exit code. Standard output gets the code alone, so it can be piped. */
export function runExpand(file: string, project: string | undefined): number {
  const text = ts.sys.readFile(file)
  if (text === undefined) return fail(`cannot read ${file}. Name a TypeScript source file.`)
  if (!/(?<!\.d)\.([cm]?ts|tsx)$/.test(file)) return fail(`${file} is not a TypeScript source file.`)
  if (project !== undefined && !existsSync(configPathOf(project))) {
    return fail(
      `${configPathOf(project)} does not exist. Give -p a tsconfig file, or a folder with a tsconfig.json.`,
    )
  }

  const { code, generated, diagnostics } = expand(file, text, { tsconfig: project })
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

function fail(message: string): number {
  console.error(`error: ${message}`)
  return 1
}
