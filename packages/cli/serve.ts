import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { createResponder, loadPack, type Pack, type Responder } from '../pack/index.js'
import { fail } from './fail.js'

export interface ServeFlags {
  readonly port: number
  readonly host: string
  readonly index?: boolean
  readonly spa?: boolean
  readonly fallback?: string
  readonly notFound?: boolean | string
  readonly header?: readonly (readonly [pattern: string, headers: Record<string, string>])[]
  readonly headersFile?: boolean | string
}

/** Runs `zerive serve`. It gives its exit code once it listens, and the server keeps the process alive. */
export async function runServe(
  file: string,
  { port, host, index, spa, fallback, notFound, header, headersFile }: ServeFlags,
): Promise<number> {
  let pack: Pack
  let responder: Responder
  try {
    pack = loadPack(await readFile(file))
    responder = createResponder(pack, {
      index,
      fallback: fallback ?? spa,
      notFound,
      pathHeaders: header,
      headersFile,
    })
  } catch (error) {
    return fail(`${file}: ${(error as Error).message}`)
  }

  const server = createServer(responder.listener)
  try {
    await once(server.listen(port, host), 'listening')
  } catch (error) {
    return fail(`${(error as Error).message}. Choose another with --port or --host.`)
  }
  const { address, family, port: bound } = server.address() as AddressInfo
  const { size } = pack.files
  const origin = `http://${family === 'IPv6' ? `[${address}]` : address}:${bound}`
  console.log(`Serving ${size} ${size === 1 ? 'file' : 'files'} of ${file} at ${origin}/`)
  if (pack.files.has('/index.html') && responder.respond('GET', '/').status === 404) {
    console.error('note: add --index to answer / with /index.html.')
  }
  if (pack.files.has('/404.html') && !notFound)
    console.error('note: add --not-found to answer unknown paths with /404.html.')
  if (pack.files.has('/_headers') && !headersFile)
    console.error('note: add --headers-file to apply /_headers.')
  return 0
}
