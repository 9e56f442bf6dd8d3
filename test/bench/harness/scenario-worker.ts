// Writes one line when it is ready, and then answers each line with one sample.
import { createInterface } from 'node:readline'
import type { Scenario } from './race.js'

const [module, name, argument] = process.argv.slice(2) as [string, string, string]
const scenarios = (await import(`../scenarios/${module}.js`)) as Record<string, Scenario>
const sample = await scenarios[name]!(argument)
console.log('{}')
for await (const _ of createInterface(process.stdin)) console.log(await sample())
// A scenario may have left its server listening.
process.exit()
