import { existsSync, readFileSync } from 'node:fs'
import {
  createInspector,
  openSource,
  tableLines,
  type InspectOptions,
} from '../../transformer/inspect/index.js'
import { fail } from './fail.js'
import { configOrFail, failWith } from './failure.js'

export interface InspectFlags extends InspectOptions {
  readonly layout?: boolean
  readonly project?: string
}

const CONTEXT_ROWS = 3
const LINES_PER_WRITE = 4096

function print(lines: Iterable<string>, log: (text: string) => void): void {
  const batch: string[] = []
  for (const line of lines) if (batch.push(line) === LINES_PER_WRITE) log(batch.splice(0).join('\n'))
  if (batch.length > 0) log(batch.join('\n'))
}

/** Runs `zerive inspect` and gives its exit code. Standard output gets the JSON or the map alone. */
export async function runInspect(
  file: string,
  name: string,
  data: string,
  flags: InspectFlags,
): Promise<number> {
  if (!existsSync(file)) return fail(`${file} does not exist. Name the source file that declares ${name}.`)
  const configPath = flags.project === undefined ? undefined : configOrFail(flags.project)
  if (typeof configPath === 'number') return configPath
  let bytes: Uint8Array
  try {
    bytes = readFileSync(data)
  } catch (error) {
    return fail(`cannot read ${data}: ${(error as Error).message}`)
  }

  const source = openSource(file, configPath)
  const type = source.layoutNamed(name)
  if (typeof type === 'string') return fail(`${file}: ${type}`)
  if (Array.isArray(type)) return failWith(type)

  const { envelope, damage, hint, json, spans } = (await createInspector(type, name))(bytes, flags)
  if (flags.layout) print(tableLines(bytes, spans(), damage), console.log)
  else if (damage) print(tableLines(bytes, spans(), damage, CONTEXT_ROWS), console.error)
  else {
    if (envelope)
      console.error(
        `note: an evolve envelope, version ${envelope.version}, fingerprint ${envelope.fingerprint}`,
      )
    print(json(), console.log)
  }
  const note = hint()
  if (!damage && note) console.error(`warning: ${note}`)
  if (!damage) return 0
  const fitting = envelope && damage.code === 'FOREIGN_DATA' ? source.namesOf(envelope.fingerprint) : []
  const advice = fitting.length > 0 ? ` Inspect it as ${fitting.join(' or ')}.` : ''
  return fail(damage.message + advice + (note ? `\nnote: ${note}` : ''))
}
