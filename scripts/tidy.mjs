import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'

const ts = createRequire(import.meta.url)('typescript')

/** Our chunks have no side effects, and bundlers warn about a bare import of such a file. */
const BARE_IMPORT = /^import "[./]+chunk-\w+\.js";\n/gm

function assignedNames(file) {
  const names = new Set()
  const visit = (node) => {
    if (ts.isIdentifier(node) && ts.isAssignmentTarget(node)) names.add(node.text)
    node.forEachChild(visit)
  }
  visit(file)
  return names
}

/** esbuild turns every top-level `const` into a `var`, whose value V8 cannot build into optimised code. */
function restoreConstants(text) {
  const file = ts.createSourceFile('chunk.js', text, ts.ScriptTarget.Latest, true)
  const assigned = assignedNames(file)
  const isConstant = ({ name, initializer }) => initializer && !assigned.has(name.getText())
  return file.statements
    .map((statement) => {
      const declarations = ts.isVariableStatement(statement) && statement.declarationList.declarations
      const whole = statement.getFullText()
      return declarations && declarations.every(isConstant) ? whole.replace(/^var /m, 'const ') : whole
    })
    .concat(file.endOfFileToken.getFullText())
    .join('')
}

/** Undoes what bundling did to the ES modules in `folder`, and should not have. */
export function tidy(folder) {
  for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'))) {
    const path = join(folder, name)
    writeFileSync(path, restoreConstants(readFileSync(path, 'utf8').replace(BARE_IMPORT, '')))
  }
}
