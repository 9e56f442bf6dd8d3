// A registry of two packages, on loopback.
import { once } from 'node:events'
import { createServer, type Server } from 'node:http'

export interface Metadata {
  versions: Record<string, { dependencies: Record<string, string> }>
}

export const packages: Record<string, Metadata> = {
  teapot: {
    versions: {
      '1.2.0': { dependencies: { kettle: '^3' } },
      '1.10.0': { dependencies: { kettle: '^4' } },
      '2.0.0': { dependencies: {} },
    },
  },
  kettle: { versions: { '3.9.0': { dependencies: {} }, '4.0.1': { dependencies: {} } } },
}

export async function startRegistry(now: () => number): Promise<Server> {
  const server = createServer((request, response) => {
    const name = request.url!.slice(1)
    if (!Object.hasOwn(packages, name)) return void response.writeHead(404).end()
    const etag = `"${Object.keys(packages[name].versions).length}"`
    const headers = { etag, 'cache-control': 'max-age=300', date: new Date(now()).toUTCString() }
    if (request.headers['if-none-match'] === etag) response.writeHead(304, headers).end()
    else response.writeHead(200, headers).end(JSON.stringify(packages[name]))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}
