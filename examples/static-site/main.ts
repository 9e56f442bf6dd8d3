// Packs public/, serves it, and asks for it as a browser would.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { fileURLToPath } from 'node:url'
import { createResponder, loadPack } from 'zerive/pack'
import { packDirectory } from 'zerive/packer'

const near = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

// At build time. `zerive pack public dist/site.pack` does the same.
const { files } = await packDirectory(near('../public'), near('site.pack'))
console.log(`packed ${files} files`)

// At run time.
const responder = createResponder(loadPack(readFileSync(near('site.pack'))), { index: true, fallback: true })
const server = createServer(responder.listener)
await once(server.listen(0, '127.0.0.1'), 'listening')

async function show(path: string, headers: Record<string, string> = {}): Promise<Headers> {
  const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, {
    headers,
  })
  await response.arrayBuffer()
  const shown = ['content-encoding', 'cache-control'].flatMap((name) => response.headers.get(name) ?? [])
  console.log(`${response.status} ${path} (${shown.join('; ')})`)
  return response.headers
}

const page = await show('/')
await show('/', { 'if-none-match': page.get('etag')! })
await show('/assets/site-v1.css', { 'accept-encoding': 'br' })
await show('/assets/site-v1.css', { range: 'bytes=0-3' })
await show('/harbours/bergen')
await show('/assets/site-v0.css')
server.close()
