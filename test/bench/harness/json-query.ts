// What examples/browser-data prints, from the JSON file that is the argument.
import { readFileSync } from 'node:fs'

const PROPERTY = 'aspect-ratio'

const data = JSON.parse(readFileSync(process.argv[2]!, 'utf8'))
const { support } = data.css.properties[PROPERTY].__compat

console.log(PROPERTY)
for (const browser of ['chrome', 'firefox', 'safari', 'ie']) {
  const [statement] = [support[browser]].flat()
  console.log(`  ${data.browsers[browser].name}: ${statement?.version_added || 'no'}`)
}
