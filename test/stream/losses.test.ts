import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createReadStream, createWriteStream } from 'node:fs'
import { createServer } from 'node:http'
import { constants } from 'node:http2'
import { setImmediate, setTimeout } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { ArchiveWriter, readArchives, StreamClosedError } from 'zerive/stream'
import { http2Exchange, LINKS, listen, SOCKETS, temporary, type Link } from './links.js'
import { drain, idsOf, Note, NOTES, wireOf } from './messages.js'

const BROKEN = new Error('the producer broke')
const LARGE = new Note(9, '', new Uint8Array(20_000))
const read = async (source: Link['source']) => drain(readArchives(Note, await source))

/** Queues more than the system's buffers hold. */
const flood = (writer: ArchiveWriter<Note>) =>
  Promise.allSettled(Array.from({ length: 600 }, () => writer.send(LARGE)))

describe.each(Object.entries(LINKS))('%s', (name, connect) => {
  async function open() {
    const link = await connect()
    return { ...link, writer: new ArchiveWriter(Note, link.sink) }
  }

  test.each([0, 1, 30])(
    'closes cleanly after %i frames, and a later abort takes nothing back',
    async (count) => {
      const { writer, source } = await open()
      const reading = read(source)
      const sends = Array.from({ length: count }, () => writer.send(LARGE))
      await Promise.all([...sends, writer.close()])
      if (name.includes('response')) await writer.abort()
      const { values, error } = await reading
      expect([values.length, error]).toEqual([count, undefined])
    },
  )

  test.each([undefined, BROKEN])('abort(%s) after a frame was read fails the reader', async (reason) => {
    const { writer, source } = await open()
    await writer.send(NOTES[1]!)
    const views = readArchives(Note, await source)
    await views.next()
    await Promise.all([writer.abort(reason), writer.abort(reason)])
    expect(await drain(views)).toEqual({ values: [], error: expect.any(Error) })
  })

  test('an abort straight after a send fails the reader', async () => {
    const { writer, source } = await open()
    const reading = read(source)
    await writer.send(NOTES[1]!)
    await writer.abort()
    expect((await reading).error).toBeInstanceOf(Error)
  })

  test('an abort does not wait for a stalled reader, who fails later', async () => {
    const { writer, source } = await open()
    await writer.send(LARGE)
    const views = readArchives(Note, await source)
    await views.next()
    const sends = flood(writer)
    await writer.abort()
    expect((await sends).at(-1)!.status).toBe('rejected')
    expect((await drain(views)).error).toBeInstanceOf(Error)
  })

  test('close fails if the reader leaves while it waits', async () => {
    const { writer, leave } = await open()
    const sends = flood(writer)
    const closed = writer.close().catch((error: unknown) => error)
    await setTimeout(10)
    leave()
    expect(await closed).toBeInstanceOf(name.includes('response') ? StreamClosedError : Error)
    expect((await sends).at(-1)!.status).toBe('rejected')
  })

  test('a stalled reader holds back a writer that sends one frame in each turn', async () => {
    const { writer } = await open()
    let isHeld = false
    for (let sent = 0; sent < 2000 && !isHeld; sent++) {
      isHeld = await Promise.race([writer.send(LARGE).then(() => false), setTimeout(20, true)])
      await setImmediate()
    }
    await writer.abort()
    expect(isHeld).toBe(true)
  })

  test('send and close fail after the reader has left', async () => {
    const { writer, leave } = await open()
    await writer.send(NOTES[0]!)
    await setTimeout(5)
    leave()
    await expect(async () => {
      for (;;) await writer.send(LARGE)
    }).rejects.toThrow()
    await expect(writer.close()).rejects.toThrow()
  })
})

test.each(['TCP', 'TLS'] as const)('a reset that comes with whole frames fails a %s reader', async (name) => {
  const [client, server] = await SOCKETS[name]()
  const reading = read(client)
  await setTimeout(5)
  server.write(wireOf(NOTES))
  ;((server as { _parent?: typeof server })._parent ?? server).resetAndDestroy()
  expect((await reading).error).toMatchObject({ code: 'ECONNRESET' })
})

describe.each(['core', 'compatibility'])('HTTP/2 (%s)', (api) => {
  test.each(['stream', 'session'])('a reader fails when the peer destroys its %s', async (what) => {
    const { session, client, request } = await http2Exchange('POST', api)
    client.write(wireOf([LARGE]))
    const views = readArchives(Note, request)
    await views.next()
    const rest = drain(views)
    ;(what === 'stream' ? client : session).destroy()
    expect((await rest).error).toBeInstanceOf(Error)
  })

  test('close alone fails after the client has left', async () => {
    const { client, response } = await http2Exchange('GET', api)
    const writer = new ArchiveWriter(Note, response)
    await writer.send(NOTES[0]!)
    client.close(constants.NGHTTP2_CANCEL)
    await once(response, 'close')
    await expect(writer.close()).rejects.toBeInstanceOf(StreamClosedError)
  })

  test('both directions close cleanly when the request was read first', async () => {
    const { client, request, response } = await http2Exchange('POST', api)
    client.end(wireOf(NOTES))
    const { values } = await read(request)
    const writer = new ArchiveWriter(Note, response)
    await Promise.all([...values.map((view) => writer.send(view)), writer.close()])
    const answer = await read(client)
    expect([idsOf(answer.values), answer.error]).toEqual([[0, 1, 2], undefined])
  })
})

test('an abort fails a fetch whose body ends with its connection', async () => {
  const server = createServer((_, response) => {
    const writer = new ArchiveWriter(Note, response.setHeader('Connection', 'close'))
    void writer.send(NOTES[0]!).then(() => writer.abort())
  })
  const { body } = await fetch(`http://127.0.0.1:${await listen(server)}/`)
  expect((await drain(readArchives(Note, body!))).error).toBeInstanceOf(Error)
})

test("an abort passes through a child's pipes", async () => {
  const child = spawn(process.execPath, ['-e', 'process.stdin.pipe(process.stdout)'])
  const reading = read(child.stdout)
  const writer = new ArchiveWriter(Note, child.stdin)
  await writer.send(NOTES[1]!)
  await writer.abort()
  expect(await reading).toMatchObject({ values: [{ id: 1 }], error: { code: 'TRUNCATED' } })
})

test.each(['varint', 'u8', 'u32'] as const)(
  'an aborted file is cut short, with %s lengths',
  async (length) => {
    const file = createWriteStream(temporary('notes'))
    const writer = new ArchiveWriter(Note, file, { length })
    await writer.send(NOTES[1]!)
    await Promise.all([writer.abort(), new Promise<void>((closed) => file.on('close', closed))])
    const result = await drain(readArchives(Note, createReadStream(file.path), { length }))
    expect(result).toMatchObject({ values: [{ id: 1 }], error: { code: 'TRUNCATED' } })
  },
)

test('a log can be added to after an abort', async () => {
  const path = temporary('log')
  for (const ending of ['close', 'abort', 'close'] as const) {
    const writer = new ArchiveWriter(Note, createWriteStream(path, { flags: 'a' }))
    if (ending === 'close') await writer.send(NOTES[1]!)
    await writer[ending]()
  }
  const { values, error } = await read(createReadStream(path))
  expect([idsOf(values), error]).toEqual([[1, 1], undefined])
})

test('close reports a file that fails as it is closed', async () => {
  const fs = await import('node:fs')
  const close = (fd: number, done: (error: Error) => void) => fs.close(fd, () => done(BROKEN))
  const file = createWriteStream(temporary('notes'), { fs: { ...fs, close } })
  await expect(new ArchiveWriter(Note, file).close()).rejects.toBe(BROKEN)
})
