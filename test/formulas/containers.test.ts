import { expect, test } from 'vitest'
import { access, derive, Deserialize, equals, fromBytes, Serialize, SerializeError, toBytes } from 'zerive'
import type { BTreeSet, FixedArray, Rc, u8, u16, u64 } from 'zerive'
import { failure } from '../api/failure.js'
import { Player, type PlayerF } from './protocol.js'

const ada = new Player('ada', 100, 1)
const storedAda = { id: 1n, name: 'ada', health: 100, gold: 0 }

interface OptionsF {
  a: u8 | null
  b: u8 | null
  c?: string
}

test('each class keeps its own kind of absence', () => {
  @Serialize<OptionsF>()
  @Deserialize<OptionsF>()
  class Loose {
    a?: number
    b: number | undefined = 2
    c: string | null = null
  }
  const bytes = toBytes(Loose, new Loose())
  expect(bytes).toEqual(toBytes(derive<OptionsF>(), { a: null, b: 2 }))
  expect(fromBytes(Loose, bytes)).toEqual({ b: 2, c: null })
})

test('a value that is always there, or never, writes an option', () => {
  @Serialize<OptionsF>()
  class Certain {
    a = 1
    b: null = null
    c = 'c'
  }
  expect(toBytes(Certain, new Certain())).toEqual(toBytes(derive<OptionsF>(), { a: 1, b: null, c: 'c' }))
  expect(failure(SerializeError, () => toBytes(Certain, { b: null, c: 'c' } as never)).path).toBe('a')
})

interface GuildF {
  members: Map<u64, PlayerF>
  ranks: BTreeSet<u16>
  titles: Map<string, u8>
}
const StoredGuild = derive<GuildF>()
const storedGuild = {
  members: new Map([[1n, storedAda]]),
  ranks: new Set([2, 300]),
  titles: new Map([['sir', 1]]),
}

@Serialize<GuildF>()
@Deserialize<GuildF>()
class Guild {
  members = new Map([[1, ada]])
  ranks = new Set([300, 2])
  titles: Record<string, number> = { sir: 1 }
}

test('maps and sets take the kind, the keys and the values of the formula', () => {
  const bytes = toBytes(Guild, new Guild())
  expect(bytes).toEqual(toBytes(StoredGuild, storedGuild))
  expect(fromBytes(Guild, bytes)).toStrictEqual(new Guild())
  expect(access(Guild, bytes).members.get(1)?.name).toBe('ada')
  expect(access(StoredGuild, bytes).members.get(1n)?.name).toBe('ada')
  expect(equals(Guild, access(StoredGuild, bytes), new Guild(), { formula: StoredGuild })).toBe(true)
})

test('lists of entries write maps and sets, if no key repeats', () => {
  @Serialize<GuildF>()
  class Lists {
    members: [number, Player][] = [[1, ada]]
    ranks = [300, 2]
    titles: Iterable<[string, number]> = Object.entries({ sir: 1 }).values()
  }
  expect(toBytes(Lists, new Lists())).toEqual(toBytes(StoredGuild, storedGuild))
  const error = failure(SerializeError, () => toBytes(Lists, { ...new Lists(), ranks: [2, 2] }))
  expect(error.code).toBe('DUPLICATE_KEY')
})

test('a set, a map, a typed array and a tuple write sequences', () => {
  interface ListsF {
    set: u8[]
    map: [string, u8][]
    typed: u16[]
    fixed: FixedArray<u8, 2>
    pair: [u8, u64]
  }
  @Serialize<ListsF>()
  class Lists {
    set = new Set([2, 1])
    map = new Map([['a', 1]])
    typed = Uint8Array.of(1, 255)
    fixed = [1, 2]
    pair: [number, number] = [1, 2]
  }
  expect(fromBytes(derive<ListsF>(), toBytes(Lists, new Lists()))).toEqual({
    set: [2, 1],
    map: [['a', 1]],
    typed: [1, 255],
    fixed: [1, 2],
    pair: [1, 2n],
  })
  expect(failure(SerializeError, () => toBytes(Lists, { ...new Lists(), fixed: [1] })).path).toBe('fixed')
})

interface DuelF {
  left: Rc<PlayerF>
  right: Rc<PlayerF>
}

@Serialize<DuelF>()
@Deserialize<DuelF>()
class Duel {
  constructor(
    public left: Player,
    public right: Player,
  ) {}
}

test('the formula decides what is shared', () => {
  const bytes = toBytes(Duel, new Duel(ada, ada))
  expect(bytes).toEqual(toBytes(derive<DuelF>(), { left: storedAda, right: storedAda }))
  const { left, right } = fromBytes(Duel, bytes)
  expect(left).toStrictEqual(ada)
  expect(right).toBe(left)
})

test('a reader may take a shared value as two different types, or through one pointer', () => {
  @Deserialize<DuelF>()
  class Mixed {
    left!: { name: string }
    right!: { health: number }
  }
  @Deserialize<DuelF>()
  class Second {
    right!: Player
  }
  const bytes = toBytes(Duel, new Duel(ada, ada))
  expect(fromBytes(Mixed, bytes)).toEqual({ left: { name: 'ada' }, right: { health: 100 } })
  expect(fromBytes(Second, bytes).right).toStrictEqual(ada)
})
