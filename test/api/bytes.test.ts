import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { access, accessUnchecked, derive, deserialize, equals, fromBytes, toBytes } from 'zerive'
import type { Bytes } from 'zerive'
import { Event, Log, sampleLog } from './model.js'

function placed(bytes: Uint8Array, offset: number): Uint8Array {
  const padded = new Uint8Array(offset + bytes.length + 5).fill(0xaa)
  padded.set(bytes, offset)
  return padded.subarray(offset, offset + bytes.length)
}

function shared(bytes: Uint8Array): SharedArrayBuffer {
  const buffer = new SharedArrayBuffer(bytes.length)
  new Uint8Array(buffer).set(bytes)
  return buffer
}

const CONTAINERS: [string, (bytes: Uint8Array<ArrayBuffer>) => Bytes][] = [
  ...[1, 2, 3, 4, 7, 8, 13].map((offset): [string, (bytes: Uint8Array) => Bytes] => [
    `a Uint8Array at offset ${offset}`,
    (bytes) => placed(bytes, offset),
  ]),
  ['a Buffer', (bytes) => Buffer.from(bytes)],
  ['an ArrayBuffer', (bytes) => bytes.buffer],
  ['a SharedArrayBuffer', shared],
  ['a window on a SharedArrayBuffer', (bytes) => new Uint8Array(shared(bytes))],
  [
    'a Uint8Array of another realm',
    (bytes) => runInNewContext('Uint8Array.from(bytes)', { bytes }) as Uint8Array,
  ],
]

// Small archives are copied for validation, and large ones are not.
describe.each([0, 200])('a log with %i more events', (count) => {
  const log = sampleLog()
  for (let i = 0; i < count; i++) log.events.push(new Event(i, `event number ${i}`))

  test.each(CONTAINERS)('is read from %s', (_, contain) => {
    const bytes = contain(toBytes(Log, log))
    expect(fromBytes(Log, bytes)).toStrictEqual(log)
    expect(deserialize(Log, access(Log, bytes))).toStrictEqual(log)
    expect(accessUnchecked(Log, bytes).events.at(1)?.note).toBe('the service is away')
    expect(equals(Log, access(Log, bytes), log)).toBe(true)
  })
})

describe('typed arrays', () => {
  const Signal = derive<{ flags: Uint8Array; samples: Float64Array }>()
  const signal = { flags: Uint8Array.of(1, 2, 3), samples: Float64Array.of(0.5, -2) }

  test.each([0, 8])('are viewed without a copy at offset %i', (offset) => {
    const bytes = placed(toBytes(Signal, signal), offset)
    const { flags, samples } = access(Signal, bytes)
    expect({ flags, samples }).toStrictEqual(signal)
    expect(flags.buffer).toBe(bytes.buffer)
    expect(samples.buffer).toBe(bytes.buffer)
  })

  test('are viewed without a copy in shared memory', () => {
    const buffer = shared(toBytes(Signal, signal))
    expect(access(Signal, buffer).samples.buffer).toBe(buffer)
  })

  test('are copied only where their address is not aligned', () => {
    const bytes = placed(toBytes(Signal, signal), 3)
    const { flags, samples } = access(Signal, bytes)
    expect({ flags, samples }).toStrictEqual(signal)
    expect(flags.buffer).toBe(bytes.buffer)
    expect(samples.buffer).not.toBe(bytes.buffer)
  })

  test('are copied by deserializing, even out of a Buffer', () => {
    const bytes = Buffer.from(toBytes(Signal, signal))
    const results = [fromBytes(Signal, bytes), deserialize(Signal, access(Signal, bytes))]
    bytes.fill(0)
    expect(results).toStrictEqual([signal, signal])
  })

  test('are written from a window, a Buffer or a plain array alike', () => {
    const expected = toBytes(Signal, signal)
    const samples = Float64Array.of(9, 0.5, -2, 9).subarray(1, 3)
    expect(toBytes(Signal, { flags: Buffer.from([1, 2, 3]), samples })).toEqual(expected)
    expect(toBytes(Signal, { flags: [1, 2, 3], samples: Float32Array.of(0.5, -2) })).toEqual(expected)
  })
})
