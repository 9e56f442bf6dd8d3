// Since when do browsers have a CSS property? Usage: main.js [PROPERTY] [--unchecked]
import { parseArgs } from 'node:util'
import { access, accessUnchecked } from 'zerive'
import { archivedData, Compat } from './compat.js'

const { values, positionals } = parseArgs({
  options: { unchecked: { type: 'boolean' } },
  allowPositionals: true,
})
const [property = 'aspect-ratio'] = positionals

// Neither decodes anything. `access` first validates all the bytes, which a file of your own can do without.
const data = values.unchecked ? accessUnchecked(Compat, archivedData()) : access(Compat, archivedData())

const support = data.css.get('properties')?.get(property)?.__compat?.support
if (!support) {
  console.error(`There is no CSS property '${property}'`)
  process.exit(1)
}

console.log(property)
for (const browser of ['chrome', 'firefox', 'safari', 'ie'] as const) {
  // A browser has one statement, or a list that begins with the most relevant.
  const statements = support[browser]
  const statement = statements && 'version_added' in statements ? statements : statements?.at(0)
  console.log(`  ${data.browsers[browser].name}: ${statement?.version_added || 'no'}`)
}
