import { once } from 'node:events'
import { createServer } from 'node:http'
import { setTimeout } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { ArchiveWriter, readArchives } from 'zerive/stream'
import { http1Exchange, http2Exchange, listen, SOCKETS } from './links.js'
import { drain, idsOf, Note, NOTES, wireOf } from './messages.js'

const wire = wireOf(NOTES)
const bad = (rest: number) => Buffer.concat([wire, Uint8Array.of(0x80, 0), new Uint8Array(rest)])

describe.each(Object.entries(SOCKETS))('a default %s server', (_, connect) => {
  test.each(['before', 'after'])('replies at the end, with a writer made %s the loop', async (when) => {
    const [client, server] = await connect()
    const answers = drain(readArchives(Note, client.end(wire)))
    const early = when === 'before' ? new ArchiveWriter(Note, server) : undefined
    const { values } = await drain(readArchives(Note, server))
    const writer = early ?? new ArchiveWriter(Note, server)
    for (const view of values) await writer.send(await setTimeout(5, view))
    await writer.close()
    const { values: replies, error } = await answers
    expect([idsOf(replies), error]).toEqual([[0, 1, 2], undefined])
  })

  test('ends its socket if it only reads', async () => {
    const [client, server] = await connect()
    client.end(wire)
    await drain(readArchives(Note, server))
    await setTimeout(5)
    expect(server.writableEnded).toBe(true)
  })

  test('is told that a reply to a client who is gone was lost', async () => {
    const [client, server] = await connect()
    const writer = new ArchiveWriter(Note, server)
    client.end(wire, () => client.destroy())
    await drain(readArchives(Note, server))
    await expect(writer.send(NOTES[0]!).then(() => writer.close())).rejects.toThrow()
  })

  test('sends the reply that it wrote just before leaving the loop', async () => {
    const [client, server] = await connect()
    client.write(wire)
    const answer = readArchives(Note, client).next()
    for await (const view of readArchives(Note, server)) {
      await new ArchiveWriter(Note, server).send(view)
      break
    }
    expect((await answer).value.id).toBe(0)
  })
})

test.each([0, 4_000_000])('fetch gets the 400 for a bad frame with %i bytes behind it', async (rest) => {
  const server = createServer(async (request, response) => {
    const { error } = await drain(readArchives(Note, request))
    response.writeHead(400).end(await setTimeout(5, error!.name))
  })
  const url = `http://127.0.0.1:${await listen(server)}/`
  for (let round = 0; round < 2; round++) {
    const response = await fetch(url, { method: 'POST', body: bad(rest) })
    expect([response.status, await response.text()]).toEqual([400, 'FrameError'])
  }
})

test.each(['core', 'compatibility'])('an HTTP/2 client gets the 400 for a bad frame (%s)', async (api) => {
  const { client, request, response } = await http2Exchange('POST', api)
  client.end(bad(500_000))
  expect((await drain(readArchives(Note, request))).error).toMatchObject({ code: 'INVALID_LENGTH' })
  if (api === 'core') response.respond({ ':status': 400 })
  else response.writeHead(400)
  response.end()
  expect((await once(client, 'response'))[0][':status']).toBe(400)
  await once(client.resume(), 'close')
})

test('return ends a read that waits on a request, which can still be answered', async () => {
  const { request, response, answer } = await http1Exchange('POST')
  const views = readArchives(Note, request)
  const waiting = views.next()
  await views.return!()
  expect((await waiting).done).toBe(true)
  response.writeHead(408).end()
  expect((await answer).statusCode).toBe(408)
})

// One test, so that the waits of a second overlap.
test('nothing stays open for ever: an unclosed writer, or an endless request that was answered', async () => {
  const [client, server] = await SOCKETS.TCP()
  new ArchiveWriter(Note, server)
  const ends = [server, client.end()].map((socket) => drain(readArchives(Note, socket)))
  const exchanges = [
    http1Exchange('POST'),
    http2Exchange('POST', 'core'),
    http2Exchange('POST', 'compatibility'),
  ]
  const uploads = exchanges.map(async (exchange) => {
    const { client, request, response } = await exchange
    const writer = new ArchiveWriter(Note, client)
    await writer.send(NOTES[0]!)
    for await (const view of readArchives(Note, request)) if (view.id === 0) break
    response.end('enough')
    for (;;) await writer.send(await setTimeout(20, NOTES[0]!))
  })
  await Promise.all(uploads.map((upload) => expect(upload).rejects.toThrow()))
  expect(await Promise.all(ends)).toEqual([{ values: [] }, { values: [] }])
})
