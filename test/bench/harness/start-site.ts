// Prints the nanoseconds that a new process takes to make a site ready, once its modules are loaded.
import { timeStart, type Way } from './sites.js'

const [way, site] = process.argv.slice(2) as [Way, string]
console.log(timeStart(way, site))
