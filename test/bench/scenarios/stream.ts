// Both ends of a loopback socket run in one process, so a sample is the work of the sender and the receiver.
import { strictEqual } from 'node:assert'
import { once } from 'node:events'
import { connect, createServer, type AddressInfo, type Socket } from 'node:net'
import type { Writable } from 'node:stream'
import { setTimeout } from 'node:timers/promises'
import { PackrStream, UnpackrStream } from 'msgpackr'
import { derive } from 'zerive'
import { ArchiveWriter, encodeFrame, readArchives } from 'zerive/stream'
import { Message } from '../contenders/zerive/message.js'
import { createData, datasets } from '../datasets/index.js'
import type * as plain from '../datasets/message.js'
import type { Scenario } from '../harness/race.js'

const COUNT = 200_000
const message = { ...createData(datasets.small), id: 1 }

async function socketPair(): Promise<[Socket, Socket]> {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const sender = connect((server.address() as AddressInfo).port, '127.0.0.1')
  const [receiver] = (await once(server, 'connection')) as [Socket]
  server.close()
  return [sender, receiver]
}

/** Every receiver adds up the ids, which must come to the number of messages. */
function throughput(
  send: (socket: Socket) => Promise<void>,
  receive: (socket: Socket) => Promise<number>,
): Scenario {
  return async () => async () => {
    const [sender, receiver] = await socketPair()
    const start = performance.now()
    const [, total] = await Promise.all([send(sender), receive(receiver)])
    strictEqual(total, COUNT)
    return ((performance.now() - start) * 1e6) / COUNT
  }
}

async function sendFrames(socket: Socket, count = COUNT): Promise<void> {
  const writer = new ArchiveWriter(Message, socket)
  for (let i = 0; i < count; i++) await writer.send(message)
  await writer.close()
}

export const zerive = throughput(sendFrames, async (socket) => {
  let total = 0
  for await (const view of readArchives(Message, socket)) total += view.id
  return total
})

/** Corks the socket as `ArchiveWriter` does, or each message would cost a system call. */
async function sendCorked(socket: Socket, input: Writable, next: () => unknown): Promise<void> {
  for (let i = 0; i < COUNT; i++) {
    if (!socket.writableCorked) {
      socket.cork()
      process.nextTick(() => socket.uncork())
    }
    if (!input.write(next())) await once(input, 'drain')
  }
  input.end()
}

export const ndjson = throughput(
  (socket) => sendCorked(socket, socket, () => `${JSON.stringify(message)}\n`),
  async (socket) => {
    let total = 0
    let rest = ''
    for await (const text of socket.setEncoding('utf8')) {
      const lines = (rest + text).split('\n')
      rest = lines.pop()!
      for (const line of lines) total += (JSON.parse(line) as plain.Message).id
    }
    return total
  },
)

export const msgpackr = throughput(
  (socket) => {
    const packer = new PackrStream()
    packer.pipe(socket)
    return sendCorked(socket, packer, () => message)
  },
  async (socket) => {
    let total = 0
    await once(
      socket.pipe(new UnpackrStream()).on('data', ({ id }: plain.Message) => (total += id)),
      'end',
    )
    return total
  },
)

/** The most that stays in use, in bytes, while a reader that keeps pausing takes `count` frames. */
export const slowReader: Scenario = async (count) => async () => {
  const [sender, receiver] = await socketPair()
  const sent = sendFrames(sender, Number(count))
  let total = 0
  let peak = 0
  for await (const view of readArchives(Message, receiver)) {
    total += view.id
    if (total % 10_000 === 0) await setTimeout(2)
    if (total % 100_000 !== 0) continue
    gc!()
    const { heapUsed, arrayBuffers } = process.memoryUsage()
    peak = Math.max(peak, heapUsed + arrayBuffers)
  }
  await sent
  strictEqual(total, Number(count))
  return peak
}

const Blob = derive<Uint8Array>()

function splitFrame(size: number): Scenario {
  return async () => {
    const frame = encodeFrame(Blob, new Uint8Array(size).fill(7))
    function* chunks(): Generator<Uint8Array> {
      for (let at = 0; at < frame.length; at += 1000) yield frame.subarray(at, at + 1000)
    }
    return async () => {
      gc!()
      const start = performance.now()
      const { value } = await readArchives(Blob, chunks()).next()
      strictEqual((value as Uint8Array).at(size - 1), 7)
      return (performance.now() - start) * 1e6
    }
  }
}

export const smallFrame = splitFrame(4_000_000)
export const largeFrame = splitFrame(32_000_000)
