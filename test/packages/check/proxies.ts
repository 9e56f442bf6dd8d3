// Writes the proxies of state libraries. Each must give the bytes of the value that it stands for.
import { deepStrictEqual, ok, throws } from 'node:assert'
import { createDraft, enableMapSet } from 'immer'
import { makeAutoObservable, observable } from 'mobx'
import { reactive, readonly } from 'vue'
import { access, Archive, AsJson, derive, equals, fromBytes, toBytes, With, type Type, type u8 } from 'zerive'

enableMapSet()

const LIBRARIES: Record<string, (value: object) => object> = {
  mobx: (value) => observable(value),
  reactive: (value) => reactive(value),
  readonly: (value) => readonly(reactive(value)),
  immer: (value) => createDraft(value),
}

@Archive
class Json {
  @With(AsJson) held: unknown
}

const Any = derive<{ held: any }>() // eslint-disable-line @typescript-eslint/no-explicit-any -- what is tested

interface Todo {
  title: string
  due?: Date
  place: [u8, u8]
  tags: Set<string>
  votes: Map<string, u8[]>
  notes: Record<string, string>
  either: (string | u8[] | Map<string, u8> | Set<u8> | { n: u8 })[]
}

const json = () => ({ held: [1, 'a', null, [[true]], { list: [{ n: 1 }], toJSON: 'a key' }] })
const todo = (): Todo => ({
  title: 'tea',
  due: new Date(1),
  place: [1, 2],
  tags: new Set(['a', 'b']),
  votes: new Map([['a', [1]]]),
  notes: { a: 'b' },
  either: ['a', [1], new Map([['a', 1]]), new Set([1]), { n: 1 }],
})

const CASES: [Type<unknown>, () => object][] = [
  [Json, json],
  [Any, json],
  [derive<object>(), json],
  [derive<Todo[]>(), () => [todo()]],
]

for (const [name, wrap] of Object.entries(LIBRARIES)) {
  for (const [type, create] of CASES) {
    const bytes = toBytes(type, create())
    deepStrictEqual(toBytes(type, wrap(create()), { exact: true }), bytes)
    ok(equals(type, wrap(create()), access(type, bytes)))
  }
  for (const type of [Json, Any] as Type<unknown>[])
    for (const lost of [new Map([[1, 2]]), new Set([1]), new Date(1), NaN])
      throws(() => toBytes(type, wrap({ held: [lost] })), { code: 'WRONG_TYPE' })
  throws(() => toBytes(Any, wrap({ held: 1, stray: 2 }) as { held: 1 }, { exact: true }), { path: 'stray' })
  console.log(name)
}

const draft = createDraft({ held: [{ n: 1 }] })
draft.held[0].n = 2
draft.held.push({ n: 3 })
deepStrictEqual(fromBytes(Json, toBytes(Json, draft)).held, [{ n: 2 }, { n: 3 }])

@Archive
class Store {
  items: u8[] = [1]
  @With(AsJson) history: unknown[] = [[]]

  constructor() {
    makeAutoObservable(this)
  }

  add(item: u8): void {
    this.items.push(item)
    this.history.push({ item })
  }
}

const store = new Store()
store.add(2)
deepStrictEqual(
  { ...fromBytes(Store, toBytes(Store, store, { exact: true })) },
  { items: [1, 2], history: [[], { item: 2 }] },
)

@Archive
class Idle {
  since: u8 = 1
}

const State = derive<Idle | Store>()
ok(fromBytes(State, toBytes(State, store)) instanceof Store)
ok(fromBytes(State, toBytes(State, reactive(new Idle()))) instanceof Idle)
