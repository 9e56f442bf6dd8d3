import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { Archive, type u32 } from 'zerive'
import { createCachedClient, type CachedInit, type ClientOptions } from 'zerive/http-cache'

export interface Reply {
  status?: number
  headers?: Record<string, string>
  body?: string | Uint8Array
}

/** `count` is the number of the request, from 1. A handler that gives nothing answers by itself. */
export type Handler = (
  request: IncomingMessage,
  count: number,
  response: ServerResponse,
) => Reply | void | Promise<Reply | void>

export const START = Date.UTC(2026, 0, 1)

@Archive
export class Release {
  constructor(
    public name: string,
    public build: u32,
  ) {}
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'zerive-cache-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))

/** A server on loopback and a client of it, which share a clock that only `pass` moves. */
export async function startSite(handler: Handler, options: ClientOptions = {}) {
  let time = START
  const requests: IncomingMessage[] = []
  const server = createServer(async (request, response) => {
    const count = requests.push(request)
    response.setHeader('date', new Date(time).toUTCString())
    const reply = await handler(request, count, response)
    if (reply) response.writeHead(reply.status ?? 200, reply.headers).end(reply.body ?? `body ${count}`)
  })
  onTestFinished(() => server.close().closeAllConnections())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
  const dir = options.store ? undefined : (options.dir ?? temporaryFolder())
  const open = (more: ClientOptions = {}) => createCachedClient({ dir, now: () => time, ...options, ...more })
  const client = open()
  return {
    url,
    dir: dir as string,
    client,
    open,
    requests,
    pass: (seconds: number) => void (time += seconds * 1000),
    /** Such as "hit: body 1". */
    async see(init?: CachedInit, path = '') {
      const response = await client.fetch(url + path, init)
      return `${response.cacheStatus}: ${await response.text()}`
    },
  }
}

export const always =
  (cacheControl: string, headers = {}): Handler =>
  () => ({ headers: { 'cache-control': cacheControl, ...headers } })

/** Answers 304 to its own ETag. */
export const tagged =
  (cacheControl: string, headers = {}): Handler =>
  (request) => ({
    status: request.headers['if-none-match'] === '"a"' ? 304 : 200,
    headers: { 'cache-control': cacheControl, etag: '"a"', ...headers },
  })

export function deferred() {
  let resolve!: () => void
  const promise = new Promise<void>((done) => (resolve = done))
  return { promise, resolve }
}
