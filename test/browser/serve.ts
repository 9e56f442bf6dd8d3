import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname } from 'node:path'

export interface Site {
  readonly url: string
  close(): void
}

/** No `eval`, no inline scripts, and the isolation that `SharedArrayBuffer` and precise timers need. */
const STRICT = {
  'content-security-policy': "default-src 'self'",
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
}

const TYPES: Record<string, string> = { '': 'text/html', '.html': 'text/html', '.js': 'text/javascript' }

/** Serves files, keyed by paths such as `/` and `/page.js`, on loopback. It never keeps the process alive. */
export async function serve(files: Readonly<Record<string, string | Uint8Array>>): Promise<Site> {
  const server = createServer(({ url = '/' }, response) => {
    const body = files[url]
    const type = TYPES[extname(url)] ?? 'application/octet-stream'
    response.writeHead(body === undefined ? 404 : 200, { ...STRICT, 'content-type': type }).end(body)
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  }
}
