// V8 builds a module's `const` into optimised code, with the address and length of a typed array that it holds.
// It does not do so for a `var`, an import or an export, so bundling loses what the writer's speed rests on.
import { createRequire } from 'node:module'

const ts = createRequire(import.meta.url)('typescript')

/** The constants that hot loops read across chunks. Each costs a user's bundle a few bytes, so they are few. */
const HOT = new Set(['WINDOW_BYTES', 'WINDOW_DATA'])

function assignedNames(file) {
  const names = new Set()
  const visit = (node) => {
    if (ts.isIdentifier(node) && ts.isAssignmentTarget(node)) names.add(node.text)
    node.forEachChild(visit)
  }
  visit(file)
  return names
}

/** Gives each hot name in a list of imports or exports a second binding, so that the first is the module's alone. */
function withAliases(statement, list) {
  const isImport = ts.isImportDeclaration(statement)
  const aliases = []
  let text = statement.getFullText()
  for (const element of list.elements.toReversed()) {
    const name = element.getText()
    if (!HOT.has(name)) continue
    const [start, end] = [element.getStart() - statement.pos, element.end - statement.pos]
    text = text.slice(0, start) + (isImport ? `${name} as ${name}$` : `$${name} as ${name}`) + text.slice(end)
    aliases.push(isImport ? `\nconst ${name} = ${name}$;` : `\nconst $${name} = ${name};`)
  }
  return isImport ? text + aliases.join('') : aliases.join('') + text
}

export function restoreConstants(text) {
  const file = ts.createSourceFile('chunk.js', text, ts.ScriptTarget.Latest, true)
  const assigned = assignedNames(file)
  const isConstant = ({ name, initializer }) => initializer && !assigned.has(name.getText())
  return file.statements
    .map((statement) => {
      const list = statement.importClause?.namedBindings ?? statement.exportClause
      if (list?.elements) return withAliases(statement, list)
      const declarations = ts.isVariableStatement(statement) && statement.declarationList.declarations
      const whole = statement.getFullText()
      return declarations && declarations.every(isConstant) ? whole.replace(/^var /m, 'const ') : whole
    })
    .concat(file.endOfFileToken.getFullText())
    .join('')
}
