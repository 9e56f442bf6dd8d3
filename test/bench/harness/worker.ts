// Writes one line when it is ready, and then answers each operation's name with one sample.
import { createInterface } from 'node:readline'
import type { OperationName } from '../operations.js'
import { prepareTasks } from './tasks.js'

const { ready, sample } = await prepareTasks(JSON.parse(process.argv[2]!))
console.log(JSON.stringify(ready))
for await (const line of createInterface(process.stdin)) console.log(sample(line as OperationName))
