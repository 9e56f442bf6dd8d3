// Usage: main.js CASE [RELAY], in test/packages. RELAY is a program that reads an archive and writes it again.
import { execFileSync } from 'node:child_process'
import type { Case } from '../case.js'
import { filesOf } from './files.js'
import { faultsOf, type Relay } from './sample.js'

const SHOWN = 12

const [name, program] = process.argv.slice(2)
const subject = (await import(`../cases/${name}.js`)) as Case
const relay: Relay | undefined = program
  ? (input) => execFileSync(program, { input, maxBuffer: 1 << 30 })
  : undefined

const samples = Object.entries(subject.samples(filesOf(process.cwd())))
const faults = samples.flatMap(([label, value]) => {
  try {
    return faultsOf(subject, label, value, relay).map((fault) => `${label}: ${fault}`)
  } catch (error) {
    return `${label}: ${(error as Error).stack}`
  }
})
if (samples.length === 0) faults.push('There are no samples')

for (const fault of faults.slice(0, SHOWN)) console.log(fault)
if (faults.length > SHOWN) console.log(`and ${faults.length - SHOWN} more`)
process.exitCode = faults.length > 0 ? 1 : 0
