import { once } from 'node:events'
import { createServer, type Server, type Socket } from 'node:net'
import { ArchiveWriter, readArchives } from 'zerive/stream'
import { FRAMING, Notice, Request } from './protocol.js'

export async function startServer(port: number): Promise<Server> {
  const members = new Set<ArchiveWriter<Notice>>()

  /** Waits for the slowest member, which in turn slows the sender. One who has gone is no reason to stop. */
  async function broadcast(notice: Notice): Promise<void> {
    await Promise.allSettled(Array.from(members, (member) => member.send(notice)))
  }

  async function attend(socket: Socket): Promise<void> {
    const writer = new ArchiveWriter(Notice, socket, FRAMING)
    let name: string | undefined
    try {
      for await (const request of readArchives(Request, socket, FRAMING)) {
        if (request.kind === 'join' && name === undefined) {
          name = request.name
          members.add(writer)
          await broadcast({ kind: 'joined', name, present: members.size })
        } else if (request.kind === 'say' && name !== undefined) {
          await broadcast({ kind: 'said', name, text: request.text })
        }
      }
    } catch (error) {
      console.log(`server: dropped a client. ${(error as Error).message}`)
    }
    members.delete(writer)
    if (name !== undefined) await broadcast({ kind: 'left', name })
  }

  const server = createServer((socket) => void attend(socket))
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return server
}
