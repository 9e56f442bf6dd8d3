import { connect } from 'node:net'
import type { Archived } from 'zerive'
import { ArchiveWriter, readArchives } from 'zerive/stream'
import { FRAMING, Notice, Request } from './protocol.js'

export interface Client {
  say(text: string): Promise<void>
  /** The next line of the chat, or nothing once the server has closed. */
  hear(): Promise<string | undefined>
  leave(): Promise<void>
}

function lineOf(notice: Archived<Notice>): string {
  switch (notice.kind) {
    case 'joined':
      return `* ${notice.name} joined, ${notice.present} present`
    case 'said':
      return `<${notice.name}> ${notice.text}`
    case 'left':
      return `* ${notice.name} left`
  }
}

export async function join(port: number, name: string): Promise<Client> {
  const socket = connect(port, '127.0.0.1')
  const writer = new ArchiveWriter(Request, socket, FRAMING)
  const notices = readArchives(Notice, socket, FRAMING)
  await writer.send({ kind: 'join', name })
  return {
    say: (text) => writer.send({ kind: 'say', text }),
    async hear() {
      const { done, value } = await notices.next()
      return done ? undefined : lineOf(value)
    },
    async leave() {
      await writer.close()
      await notices.return?.()
    },
  }
}
