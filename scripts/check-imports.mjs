// Reads dependency-cruiser's JSON from standard input. Its own rules cannot measure a circle, and they
// count a subfolder as part of its parent, which hides a circle between the two.
import { posix } from 'node:path'
import process from 'node:process'
import { json } from 'node:stream/consumers'

const MAX_FILES_IN_CIRCLE = 8

/** Each largest group of two or more nodes that all lead to one another. */
function circlesOf(edges) {
  const targets = new Map(edges.map(([from]) => [from, []]))
  for (const [from, to] of edges) targets.get(from).push(to)

  const reach = new Map()
  for (const start of targets.keys()) {
    const reached = new Set([start])
    for (const node of reached) targets.get(node)?.forEach((target) => reached.add(target))
    reach.set(start, reached)
  }
  return [...reach].flatMap(([start, reached]) => {
    const circle = [...reached].filter((node) => reach.get(node)?.has(start)).sort()
    return circle.length > 1 && circle[0] === start ? [circle] : []
  })
}

const listed = (names) => names.map((name) => `\n  ${name}`).join('')

const { modules, summary } = await json(process.stdin)
const imports = modules.flatMap(({ source, dependencies }) => dependencies.map((to) => [source, to.resolved]))

const problems = [
  ...summary.violations.map(({ rule, from, to }) => `Against the ${rule.name}: ${from} imports ${to}`),
  ...circlesOf(imports.map((pair) => pair.map(posix.dirname))).map(
    (folders) => `These folders import one another:${listed(folders)}`,
  ),
  ...circlesOf(imports)
    .filter((files) => files.length > MAX_FILES_IN_CIRCLE)
    .map((files) => `A circle has ${files.length} files, more than ${MAX_FILES_IN_CIRCLE}:${listed(files)}`),
]
// dependency-cruiser passes over TypeScript files if it does not support the installed compiler.
if (imports.length === 0) problems.push('dependency-cruiser found no imports.')

for (const problem of problems) console.error(problem)
if (problems.length > 0) process.exitCode = 1
else console.log(`The imports of ${modules.length} files are in order.`)
