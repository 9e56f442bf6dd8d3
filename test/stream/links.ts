// Real connections on loopback, each as the end that writes and the end that reads.
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import * as http from 'node:http'
import * as http2 from 'node:http2'
import * as net from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Readable, Writable } from 'node:stream'
import * as tls from 'node:tls'
import { onTestFinished } from 'vitest'

export interface Link {
  sink: Writable
  /** A response arrives only after the first write. */
  source: Readable | Promise<Readable>
  /** The reader goes away. */
  leave(): unknown
}

const quiet = <T extends NodeJS.EventEmitter>(emitter: T) => emitter.on('error', () => {})

export function temporary(name: string) {
  const folder = mkdtempSync(join(tmpdir(), 'zerive-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return join(folder, name)
}

export async function listen(server: net.Server, path?: string) {
  server.on('connection', (socket) => sockets.push(socket))
  const sockets: net.Socket[] = []
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  await once(path ? server.listen(path) : server.listen(0, '127.0.0.1'), 'listening')
  return (server.address() as net.AddressInfo).port
}

async function pair(server: net.Server, event: string, client: net.Socket) {
  onTestFinished(() => void client.destroy())
  const [accepted] = await once(server, event)
  return [quiet(client), quiet(accepted as net.Socket)] as const
}

/** A shared key needs no certificate. */
const psk = Buffer.alloc(16, 1)
const TLS = { ciphers: 'PSK+HIGH', maxVersion: 'TLSv1.2' } as const

/** Each gives the client's socket and the server's. */
export const SOCKETS = {
  async TCP() {
    const server = net.createServer()
    return pair(server, 'connection', net.connect(await listen(server), '127.0.0.1'))
  },
  async TLS() {
    const server = tls.createServer({ ...TLS, pskCallback: () => psk })
    const client = tls.connect(await listen(server), '127.0.0.1', {
      ...TLS,
      pskCallback: () => ({ psk, identity: 'test' }),
      checkServerIdentity: () => undefined,
    })
    return pair(server, 'secureConnection', client)
  },
  async Unix() {
    const server = net.createServer()
    const path = temporary('socket')
    await listen(server, path)
    return pair(server, 'connection', net.connect(path))
  },
}

export async function http1Exchange(method: string) {
  const server = http.createServer()
  const client = quiet(http.request({ host: '127.0.0.1', port: await listen(server), method }))
  const answer = new Promise<http.IncomingMessage>((resolve) => client.on('response', resolve))
  if (method === 'GET') client.end()
  else client.flushHeaders()
  const [request, response] = await once(server, 'request')
  return { client, answer, request: request as Readable, response: response as http.ServerResponse }
}

export async function http2Exchange(method: string, api: string) {
  const server = http2.createServer()
  const session = quiet(http2.connect(`http://127.0.0.1:${await listen(server)}`))
  onTestFinished(() => session.destroy())
  const client = quiet(session.request({ ':method': method }))
  const [request, second] = await once(server, api === 'core' ? 'stream' : 'request')
  return { session, client, request: quiet(request), response: api === 'core' ? request : second }
}

export const LINKS: Record<string, () => Promise<Link>> = {
  async 'an HTTP/1.1 request'() {
    const { client, request } = await http1Exchange('POST')
    return { sink: client, source: request, leave: () => request.destroy() }
  },
  async 'an HTTP/1.1 response'() {
    const { client, answer, response } = await http1Exchange('GET')
    return { sink: response, source: answer, leave: () => client.destroy() }
  },
}

for (const [name, connect] of Object.entries(SOCKETS)) {
  for (const [side, from] of [
    ['client', 0],
    ['server', 1],
  ] as const) {
    LINKS[`a ${name} ${side}`] = async () => {
      const ends = await connect()
      const source = ends[1 - from]!
      return { sink: ends[from], source, leave: () => source.destroy() }
    }
  }
}

for (const api of ['core', 'compatibility']) {
  LINKS[`an HTTP/2 request (${api})`] = async () => {
    const { client, request, response } = await http2Exchange('POST', api)
    return { sink: client, source: request, leave: () => response.destroy() }
  }
  LINKS[`an HTTP/2 response (${api})`] = async () => {
    const { client, response } = await http2Exchange('GET', api)
    return { sink: response, source: client, leave: () => client.destroy() }
  }
}
