import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { derive, deserialize, type u8, type u53 } from 'zerive'
import { ArchiveWriter, readArchives } from 'zerive/stream'
import { drain, Note } from '../stream/messages.js'
import { buildPeers } from './peers.js'

const Receipt = derive<{ id: u53; shouted: string; largest: u8 | null }>()

let peers: string
beforeAll(() => void (peers = buildPeers()), 900_000)

test.each([
  ['varint', 3_000_000],
  ['u8', 200],
  ['u16', 65_000],
  ['u32', 3_000_000],
  ['u64', 3_000_000],
] as const)('rkyv_codec reads our %s frames over TCP, and we read its answers', async (length, longest) => {
  const child = spawn(peers, ['codec', length], { stdio: ['ignore', 'pipe', 'inherit'], timeout: 60_000 })
  onTestFinished(() => void child.kill())
  const exited = once(child, 'exit')
  const socket = connect(Number(String(await once(child.stdout, 'data'))), '127.0.0.1')

  const sizes = [...Array(200).keys(), longest >> 7, longest, 0]
  const notes = sizes.map(
    (size, id) => new Note(id, `é${'x'.repeat(size)}`, Uint8Array.of(id, 9).slice(id % 3)),
  )
  const answers = drain(readArchives(Receipt, socket, { length }))
  const writer = new ArchiveWriter(Note, socket, { length })
  for (const note of notes) await writer.send(note)
  await writer.close()

  const { values, error } = await answers
  expect(error).toBeUndefined()
  expect(values.map((view) => deserialize(Receipt, view))).toEqual(
    notes.map(({ id, text, samples }) => ({
      id,
      shouted: text.toUpperCase(),
      largest: samples.length > 0 ? Math.max(...samples) : null,
    })),
  )
  expect(await exited).toEqual([0, null])
})
