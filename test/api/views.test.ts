import { Console } from 'node:console'
import { PassThrough } from 'node:stream'
import { inspect, types } from 'node:util'
import { describe, expect, test } from 'vitest'
import {
  access,
  accessUnchecked,
  Archive,
  compare,
  derive,
  deserialize,
  equals,
  fromBytes,
  toBytes,
} from 'zerive'
import type { f32, u8, u32, u64 } from 'zerive'
import { Commands, Event, Log, sampleLog } from './model.js'

const open = () => access(Log, toBytes(Log, sampleLog()))

describe('a view', () => {
  test('reads fields, nested views and options', () => {
    const view = open()
    expect([view.name, view.total, view.parent]).toEqual(['requests of Monday', 3n, null])
    expect(view.events.at(1)?.note).toBe('the service is away')
  })

  test('reads from the bytes when asked, not when opened', () => {
    const bytes = toBytes(Event, new Event(1, ''))
    const view = access(Event, bytes)
    bytes[0] = 2
    expect(view.code).toBe(2)
  })

  test('is an instance of its class, and no Proxy', () => {
    const view = open()
    expect(view).toBeInstanceOf(Log)
    expect(view.events.at(0)).toBeInstanceOf(Event)
    expect([view, view.events].some(types.isProxy)).toBe(false)
  })

  test('cannot be assigned to', () => {
    const view = open()
    expect(Reflect.set(view, 'name', 'other')).toBe(false)
    expect(view.name).toBe('requests of Monday')
  })

  test('has the methods that declare `this: Archived<T>`, as values do', () => {
    expect([open().countErrors(), open().countErrors(2)]).toEqual([1, 0])
    expect(sampleLog().countErrors()).toBe(1)
  })

  test('of a union narrows by its discriminant', () => {
    const view = access(Commands, toBytes(Commands, [{ type: 'stop' }, { type: 'say', text: 'hello' }]))
    expect(view.map((command) => (command.type === 'say' ? command.text : command.type))).toEqual([
      'stop',
      'hello',
    ])
  })

  test('can be part of a new value', () => {
    const view = open()
    const log = { name: 'picked', events: [view.events.at(2)!, new Event(1, 'new')], total: 2n, parent: 7 }
    expect(fromBytes(Log, toBytes(Log, log))).toStrictEqual(
      new Log('picked', [new Event(404, 'où ça ?'), new Event(1, 'new')], 2n, 7),
    )
    expect(equals(Log, { ...sampleLog(), events: view.events }, view)).toBe(true)
  })

  test('is compared by content, wherever it lies', () => {
    const nested = open().events.at(1)!
    const alone = access(Event, toBytes(Event, nested))
    expect([equals(Event, nested, alone), compare(Event, nested, alone)]).toEqual([true, 0])
    expect(compare(Event, open().events.at(0)!, alone)).toBe(-1)
  })

  test('of an f32 equals the number that was rounded into it', () => {
    const Ratio = derive<{ ratio: f32 }>()
    const view = access(Ratio, toBytes(Ratio, { ratio: 0.1 }))
    expect(view.ratio).toBe(Math.fround(0.1))
    expect([equals(Ratio, view, { ratio: 0.1 }), compare(Ratio, { ratio: 0.1 }, view)]).toEqual([true, 0])
  })
})

describe('printing', () => {
  test('util.inspect shows a view as it shows the value, under the name of the view class', () => {
    expect(inspect(open(), { depth: 5 })).toBe(
      inspect(sampleLog(), { depth: 5 }).replace(/Log|Event/g, 'Archived$&'),
    )
  })

  test('console.log shows the class and the fields', () => {
    const output = new PassThrough()
    new Console({ stdout: output, colorMode: false }).log(open().events.at(0))
    expect(String(output.read())).toBe("ArchivedEvent { code: 200, note: 'ok' }\n")
  })

  test('a long array is cut short', () => {
    const Numbers = derive<u32[]>()
    const view = access(Numbers, toBytes(Numbers, new Uint32Array(1000)))
    expect(inspect(view, { maxArrayLength: 2 })).toBe('[ 0, 0, ... 998 more items ]')
  })

  test('JSON has the fields in order, with bigints as strings', () => {
    expect(JSON.stringify(open())).toBe(JSON.stringify({ ...sampleLog(), total: '3' }))
  })

  test('JSON has typed arrays and tuples as arrays, and variants with their discriminant', () => {
    const Mixed = derive<{ bytes: Uint8Array; pair: [u8, u64]; ids: u64[]; absent?: u8 }>()
    const view = access(Mixed, toBytes(Mixed, { bytes: [1, 2], pair: [3, 4n], ids: [5n] }))
    expect(JSON.stringify(view)).toBe('{"bytes":[1,2],"pair":[3,"4"],"ids":["5"]}')
    const commands = access(Commands, toBytes(Commands, [{ type: 'wait', seconds: 2 }]))
    expect(JSON.stringify(commands)).toBe('[{"type":"wait","seconds":2}]')
  })
})

describe('deserialize', () => {
  test('takes nested views', () => {
    const { events } = open()
    expect(deserialize(Event, events.at(1)!)).toStrictEqual(sampleLog().events[1])
    expect(deserialize(derive<Event[]>(), events)).toStrictEqual(sampleLog().events)
  })

  test('gives a value that can be changed and outlives the bytes', () => {
    const bytes = toBytes(Log, sampleLog())
    const log = deserialize(Log, accessUnchecked(Log, bytes))
    bytes.fill(0)
    expect(log).toStrictEqual(sampleLog())
    log.events.pop()
    expect(log.events).toHaveLength(2)
  })

  test('runs no constructor, and neither does any other way of reading', () => {
    let constructed = 0
    @Archive
    class Counted {
      id: u8 = ++constructed
    }
    const bytes = toBytes(Counted, new Counted())
    const results = [fromBytes(Counted, bytes), deserialize(Counted, access(Counted, bytes))]
    expect(results.map((result) => result instanceof Counted && result.id)).toEqual([1, 1])
    expect(constructed).toBe(1)
  })
})
