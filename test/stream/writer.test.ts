import { once } from 'node:events'
import { createServer } from 'node:http'
import * as http2 from 'node:http2'
import type { AddressInfo } from 'node:net'
import { Writable } from 'node:stream'
import { describe, expect, onTestFinished, test } from 'vitest'
import { SerializeError } from 'zerive'
import { ArchiveWriter, readArchives, StreamClosedError } from 'zerive/stream'
import { drain, idsOf, join, Note, NOTES, settles, wireOf } from './messages.js'

const BROKEN = new Error('the disk is full')

interface Destination {
  write?(chunk: Uint8Array): unknown
  close?(): unknown
  abort?(reason: unknown): void
}

const node = ({ write, close, abort }: Destination) =>
  new Writable({
    highWaterMark: 64,
    write: (chunk, _, done) => void (async () => write?.(chunk))().then(() => done(), done),
    final: (done) => void (async () => close?.())().then(() => done(), done),
    destroy: (error, done) => (abort?.(error), done(error)),
  })

const web = (destination: Destination) =>
  new WritableStream<Uint8Array>(
    destination as UnderlyingSink,
    new ByteLengthQueuingStrategy({ highWaterMark: 64 }),
  )

describe.each([
  ['a Node stream', node],
  ['a web stream', web],
])('writing to %s', (_, create) => {
  test('sends that are not awaited keep their order and their values, and close waits for all', async () => {
    const chunks: Uint8Array[] = []
    let closed = false
    const write = async (chunk: Uint8Array) =>
      void chunks.push(await new Promise((resolve) => setTimeout(resolve, 1, chunk)))
    const writer = new ArchiveWriter(Note, create({ write, close: () => (closed = true) }))
    const notes = Array.from({ length: 30 }, (_, id) => new Note(id, 'text'))
    const reused = new Note(0, 'text')
    const sends = notes.map(({ id }) => writer.send(Object.assign(reused, { id })))
    await Promise.all([writer.close(), writer.close(), ...sends])
    expect([join(...chunks), closed]).toEqual([wireOf(notes), true])
    await expect(writer.send(reused)).rejects.toBeInstanceOf(StreamClosedError)
  })

  test('a frame goes out with no further call, and send waits only when the stream is full', async () => {
    const releases: (() => void)[] = []
    const writer = new ArchiveWriter(
      Note,
      create({ write: () => new Promise<void>((done) => releases.push(done)) }),
    )
    await writer.send(NOTES[0]!)
    await expect.poll(() => releases.length).toBe(1)
    const blocked = writer.send(NOTES[1]!)
    expect(await settles(blocked)).toBe(false)
    releases[0]!()
    await expect.poll(() => releases.length).toBe(2)
    releases[1]!()
    await blocked
  })

  test('a value that does not fit is refused alone', async () => {
    const chunks: Uint8Array[] = []
    const writer = new ArchiveWriter(Note, create({ write: (chunk) => chunks.push(chunk) }), { length: 'u8' })
    await expect(writer.send(new Note(0, 'x'.repeat(300)))).rejects.toBeInstanceOf(SerializeError)
    await writer.send(NOTES[2]!)
    await writer.close()
    expect(join(...chunks)).toEqual(wireOf([NOTES[2]!], { length: 'u8' }))
  })

  test("the stream's error reaches the send that waits, later ones, and close", async () => {
    const writer = new ArchiveWriter(Note, create({ write: () => Promise.reject(BROKEN) }))
    await expect(writer.send(NOTES[1]!)).rejects.toBe(BROKEN)
    await expect(writer.send(NOTES[0]!)).rejects.toBe(BROKEN)
    await expect(writer.close()).rejects.toBe(BROKEN)
  })

  test.each(['write', 'close'])('close reports an error of %s that no send saw', async (step) => {
    const writer = new ArchiveWriter(
      Note,
      create({ [step]: () => new Promise((_, fail) => setTimeout(fail, 5, BROKEN)) }),
    )
    await writer.send(NOTES[0]!)
    await expect(writer.close()).rejects.toBe(BROKEN)
  })

  test('abort gives its reason to the stream', async () => {
    let reason
    const writer = new ArchiveWriter(Note, create({ abort: (given) => (reason = given) }))
    await writer.abort(BROKEN)
    expect(reason).toBe(BROKEN)
    await expect(writer.close()).rejects.toBeInstanceOf(StreamClosedError)
    await expect(writer.send(NOTES[0]!)).rejects.toBeInstanceOf(StreamClosedError)
  })
})

test('a Node stream that is destroyed without an error fails those who wait for it', async () => {
  const stream = node({ write: () => new Promise(() => {}) })
  const writer = new ArchiveWriter(Note, stream)
  const blocked = writer.send(NOTES[1]!)
  stream.destroy()
  await expect(blocked).rejects.toBeInstanceOf(StreamClosedError)
  await expect(writer.close()).rejects.toBeInstanceOf(StreamClosedError)
})

test('a Node stream may be ended directly after the last send', async () => {
  const chunks: Uint8Array[] = []
  const stream = node({ write: (chunk) => chunks.push(chunk) })
  const writer = new ArchiveWriter(Note, stream)
  await writer.send(NOTES[0]!)
  await writer.send(NOTES[2]!)
  await once(stream.end(), 'finish')
  expect(join(...chunks)).toEqual(wireOf([NOTES[0]!, NOTES[2]!]))
  await writer.close()
})

test('an HTTP response carries more frames than fit its buffer to fetch', async () => {
  const ids = Array.from({ length: 20_000 }, (_, id) => id)
  let closed: Promise<void> | undefined
  const server = createServer(async (_, response) => {
    const writer = new ArchiveWriter(Note, response)
    for (const id of ids) await writer.send(new Note(id, 'a line of text'))
    closed = writer.close()
  })
  onTestFinished(() => server.close().closeAllConnections())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { body } = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
  expect(idsOf((await drain(readArchives(Note, body!))).values)).toEqual(ids)
  await closed
})

test('a web stream that is cancelled with no reason gives a StreamClosedError', async () => {
  const { readable, writable } = new TransformStream()
  const writer = new ArchiveWriter(Note, writable)
  await readable.cancel()
  await expect(writer.send(NOTES[0]!)).rejects.toBeInstanceOf(StreamClosedError)
  await expect(writer.close()).rejects.toBeInstanceOf(StreamClosedError)
})

test('a web stream with no queue takes one frame at a time', async () => {
  const chunks: Uint8Array[] = []
  const write = (chunk: Uint8Array) =>
    chunks.push(chunk) > NOTES.length ? Promise.reject(BROKEN) : undefined
  const writer = new ArchiveWriter(Note, new WritableStream({ write }, { highWaterMark: 0 }))
  for (const note of NOTES) await writer.send(note)
  expect(join(...chunks)).toEqual(wireOf(NOTES))
  await expect(writer.send(NOTES[0]!)).rejects.toBe(BROKEN)
})

test('when the client of an HTTP/2 response leaves, send and close fail', async () => {
  const server = http2.createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const session = http2.connect(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)
  onTestFinished(() => void server.close())
  onTestFinished(() => session.destroy())
  const request = session.request()
  request.once('data', () => request.close(http2.constants.NGHTTP2_CANCEL))
  const [, response] = await once(server, 'request')
  const writer = new ArchiveWriter(Note, response as http2.Http2ServerResponse)
  async function flood() {
    for (;;) await writer.send(new Note(0, 'x'.repeat(100_000)))
  }
  await expect(flood()).rejects.toThrow(StreamClosedError)
  await expect(writer.close()).rejects.toThrow(StreamClosedError)
})
