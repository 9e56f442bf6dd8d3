import { expect, test } from 'vitest'
import { Archive, derive, evolve, toBytes, type u8, type u16 } from 'zerive'

@Archive
class SaveV1 {
  constructor(public level: u8) {}
}

@Archive
class SaveV2 {
  level: u16 = 0
  items: string[] = []

  count() {
    return this.items.length
  }
}

const SaveV3 = derive<{ level: u16; count: u8; map: Uint8Array }>()

const V1 = evolve(SaveV1)
const V2 = V1.to(SaveV2, (old) => ({ level: old.level * 100, items: new Set(['sword']) }))
const V3 = V2.to(SaveV3, (old) => ({ level: old.level, count: old.count(), map: [] }))

const codeOf = (run: () => unknown) => {
  try {
    return run()
  } catch (error) {
    return (error as { code: string }).code
  }
}

test('the first envelope format is written and read as it was released', () => {
  const stored = '895a5201010000004c06ca74ada074c94c06ca74ada074c9010000000000000007'
  expect(Buffer.from(V1.toBytes(new SaveV1(7))).toString('hex')).toBe(stored)
  expect(V3.fromBytes(Buffer.from(stored, 'hex'))).toEqual({ level: 700, count: 1, map: new Uint8Array() })
})

test('current data opens with no copy, and keeps its alignment', () => {
  const bytes = V3.toBytes({ level: 1, count: 2, map: [3] })
  const { map } = V3.access(bytes)
  expect([map.buffer === bytes.buffer, map.byteOffset % 16, map[0]]).toEqual([true, 0, 3])
})

test('older data is migrated from its own version on', () => {
  const bytes = V2.toBytes({ level: 5, items: ['a', 'b'] })
  expect([V3.versionOf(bytes), V3.version, V3.access(bytes.buffer).count]).toEqual([2, 3, 2])
})

test('newer, foreign, bare and cut data are told apart', () => {
  const Other = evolve(derive<string>()).to(SaveV2, () => new SaveV2())
  const Changed = V1.to(derive<u16>(), (old) => old.level)
  const current = V2.toBytes(new SaveV2())
  expect(codeOf(() => V1.access(current))).toBe('NEWER_VERSION')
  expect(codeOf(() => V1.access(Other.toBytes(new SaveV2())))).toBe('FOREIGN_DATA')
  expect(codeOf(() => Changed.access(current))).toBe('FOREIGN_DATA')
  expect(codeOf(() => V2.access(toBytes(SaveV2, new SaveV2())))).toBe('NO_ENVELOPE')
  expect(codeOf(() => V2.access(new Uint8Array()))).toBe('NO_ENVELOPE')
  for (let size = 4; size < current.length; size++)
    expect(codeOf(() => V2.access(current.subarray(0, size)))).toBe('OUT_OF_BOUNDS')
})

test('a migration that throws or gives a wrong value names its step', () => {
  const Overflowing = V1.to(derive<u8>(), (old) => old.level * 100)
  expect(() => Overflowing.fromBytes(V1.toBytes(new SaveV1(7)))).toThrow(
    /from version 1 to 2 failed: .*fits u8, received 700/,
  )
})
