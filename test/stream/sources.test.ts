import { once } from 'node:events'
import { connect, createServer, type AddressInfo } from 'node:net'
import { PassThrough, Readable } from 'node:stream'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
  ArchiveDecoderStream,
  ArchiveEncoderStream,
  ArchiveWriter,
  FrameError,
  readArchives,
} from 'zerive/stream'
import { chunked, drain, idsOf, join, Note, NOTES, settles, wireOf } from './messages.js'

const wire = wireOf(NOTES)
const BROKEN = new Error('the source broke')

/** Each makes a source from `next`, and tells `stopped` when its reader gives up. */
type Make = (
  next: () => Uint8Array | undefined,
  stopped: (reason?: unknown) => void,
) => Parameters<typeof readArchives>[1]

const web: Make = (next, cancel) =>
  new ReadableStream(
    {
      pull(controller) {
        const chunk = next()
        if (chunk) controller.enqueue(chunk)
        else controller.close()
      },
      cancel,
    },
    { highWaterMark: 0 },
  )

function* generate(next: () => Uint8Array | undefined, stopped: () => void) {
  try {
    for (let chunk; (chunk = next());) yield chunk
  } finally {
    stopped()
  }
}

const SOURCES: Record<string, Make> = {
  'a generator': generate,
  'an async generator': async function* (next, stopped) {
    yield* generate(next, stopped)
  },
  'a web stream': web,
  'a Node stream': (next, stopped) =>
    new Readable({
      highWaterMark: 0,
      read() {
        setImmediate(() => {
          try {
            this.push(next() ?? null)
          } catch (error) {
            this.destroy(error as Error)
          }
        })
      },
      destroy: (error, done) => (stopped(), done(error)),
    }),
}

const READERS = [
  ...Object.entries(SOURCES).map(([name, make]) => ({
    name,
    read: (...args: Parameters<Make>) => readArchives(Note, make(...args)),
  })),
  {
    name: 'a decoder stream',
    read: (...args: Parameters<Make>) =>
      (web(...args) as ReadableStream).pipeThrough(new ArchiveDecoderStream(Note)).values(),
  },
]

describe.each(READERS)('$name', ({ read }) => {
  const from = (chunks: Iterable<Uint8Array>, stopped = () => {}) => {
    const iterator = chunks[Symbol.iterator]()
    return read(() => iterator.next().value, stopped)
  }

  test('gives every frame, also to calls of next that overlap', async () => {
    const views = from(chunked(wire, 50))
    const results = await Promise.all([0, 1, 2, 3, 4].map(() => views.next()))
    expect(results.map(({ done, value }) => (done ? 'done' : value.id))).toEqual([0, 1, 2, 'done', 'done'])
  })

  test('is not read ahead, and is cancelled when the loop is left', async () => {
    let pulls = 0
    let stopped = false
    for await (const view of read(
      () => (pulls++, wire),
      () => (stopped = true),
    )) {
      await new Promise((resolve) => setTimeout(resolve, 5))
      if (view.id === 2) break
    }
    expect(pulls).toBeLessThanOrEqual(3)
    await expect.poll(() => stopped).toBe(true)
  })

  test('gives the good frames of a chunk before its bad one, and is then cancelled', async () => {
    let stopped = false
    const views = read(
      () => join(wire, [0x80, 0]),
      () => (stopped = true),
    )
    const { values, error } = await drain(views)
    expect([idsOf(values), error]).toEqual([[0, 1, 2], expect.any(FrameError)])
    await expect.poll(() => stopped).toBe(true)
    expect((await views.next()).done).toBe(true)
  })

  test('reports an end inside a frame last', async () => {
    const { values, error } = await drain(from([wire.subarray(0, -1)]))
    expect([idsOf(values), (error as FrameError).code]).toEqual([[0, 1], 'TRUNCATED'])
  })

  test('passes on its own error, after its frames', async () => {
    function* breaking() {
      yield wire
      throw BROKEN
    }
    const { values, error } = await drain(from(breaking()))
    expect(idsOf(values)).toEqual([0, 1, 2])
    expect(error).toBe(BROKEN)
  })
})

test.each([
  ['a Node stream', () => new PassThrough()],
  ['a web stream', () => new ReadableStream()],
])('return ends a read that waits on %s', async (_, create) => {
  const views = readArchives(Note, create())
  const waiting = views.next()
  expect(await settles(waiting)).toBe(false)
  await views.return!()
  expect(await waiting).toEqual({ done: true, value: undefined })
})

test('bytes in memory are a source, and a web stream is unlocked at its end', async () => {
  const stream = new Blob([wire]).stream()
  for (const source of [wire, wire.buffer, [wire.buffer], stream]) {
    expect(idsOf((await drain(readArchives(Note, source))).values)).toEqual([0, 1, 2])
  }
  expect(stream.locked).toBe(false)
})

test('a decoder stream gives the reason of its cancellation to the source', async () => {
  let reason
  const views = (
    web(
      () => wire,
      (given) => (reason = given),
    ) as ReadableStream
  ).pipeThrough(new ArchiveDecoderStream(Note))
  await views.cancel(BROKEN)
  await expect.poll(() => reason).toBe(BROKEN)
})

test('an encoder stream feeds a decoder stream, and fails at a value that does not fit', async () => {
  const source = Readable.toWeb(Readable.from([...NOTES, new Note(-1, '')])) as ReadableStream<Note>
  const options = { length: 'u16' } as const
  const views = source
    .pipeThrough(new ArchiveEncoderStream(Note, options))
    .pipeThrough(new ArchiveDecoderStream(Note, options))
  const { values, error } = await drain(views.values())
  expect(idsOf(values)).toEqual([0, 1, 2])
  expect(error).toMatchObject({ name: 'SerializeError', path: 'id' })
})

test('a server can still answer after it has read all of a socket', async () => {
  const server = createServer({ allowHalfOpen: true }, async (socket) => {
    const { values } = await drain(readArchives(Note, socket))
    const writer = new ArchiveWriter(Note, socket)
    for (const view of values.reverse()) await writer.send(view)
    await writer.close()
  })
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const socket = connect((server.address() as AddressInfo).port, '127.0.0.1').end(wire)
  expect(idsOf((await drain(readArchives(Note, socket))).values)).toEqual([2, 1, 0])
})
