// Runs the npm package http-cache-tests, by Mark Nottingham, in its browser mode.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { installTools } from '../toolchains/install-tools.js'

export interface Result {
  readonly id: string
  readonly kind: 'required' | 'optimal' | 'check'
  /** As the suite counts: a test also fails if one that it depends on does. */
  readonly passed: boolean
  readonly detail: unknown
}

interface Case {
  readonly id: string
  readonly kind?: Result['kind']
  readonly depends_on?: string[]
  readonly browser_skip?: boolean
}

const SUITE = join(import.meta.dirname, 'node_modules/http-cache-tests')

const load = (path: string) => import(pathToFileURL(join(SUITE, `${path}.mjs`)).href)

/** The suite's own server listens on every interface, so its handlers get one on loopback. */
async function startServer() {
  const names = ['config', 'test', 'state']
  const handlers = await Promise.all(names.map((name) => load(`server/handle-${name}`)))
  const server = createServer((request, response) => {
    const [, name, ...segments] = request.url!.replace(/\?.*/, '').split('/')
    const handler = handlers[names.indexOf(name!)]
    if (handler) handler.default(segments, request, response)
    else response.writeHead(404).end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

export async function runSuite(fetch: unknown): Promise<Result[]> {
  await installTools(import.meta.dirname)
  const [{ default: groups }, runner] = await Promise.all([load('tests/index'), load('client/runner')])
  const server = await startServer()
  try {
    await runner.runTests(
      groups,
      fetch,
      true,
      `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
      30,
    )
  } finally {
    server.close().closeAllConnections()
  }
  return judge(runner.getResults())
}

/** The results that the suite records for each browser. */
export function browserResults(): Promise<Result[][]> {
  const read = (name: string) => JSON.parse(readFileSync(join(SUITE, `results/${name}.json`), 'utf8'))
  return Promise.all(['chrome', 'firefox', 'safari'].map((name) => judge(read(name))))
}

async function judge(outcomes: Record<string, unknown>): Promise<Result[]> {
  const { default: groups } = await load('tests/index')
  const cases = (groups as { tests: Case[] }[]).flatMap(({ tests }) => tests)
  const passes = (id: string): boolean =>
    outcomes[id] === true && (cases.find((each) => each.id === id)!.depends_on ?? []).every(passes)
  return cases
    .filter((each) => !each.browser_skip)
    .map(({ id, kind = 'required' }) => ({ id, kind, passed: passes(id), detail: outcomes[id] }))
}
