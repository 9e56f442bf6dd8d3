import fc from 'fast-check'
import { Archive, derive } from 'zerive'
import type { f32, i16, u8, u32, u64, u128 } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, long, type Family } from '../case.js'

const { array, instance, nullable, object } = random

type Level = 'low' | 'medium' | 'high'
/** The checker gives this the same order as `Level`; only the syntax tells them apart. */
type Reversed = 'high' | 'medium' | 'low'

enum Numeric {
  First,
  Second,
  Third,
}

enum Named {
  First = 'z',
  Second = 'a',
  Third = 'm',
}

enum Status {
  Busy = 7,
  Idle = 2,
  Next,
  Gone = 255,
}

type Message =
  | 'quit'
  | { type: 'key'; code: u8 }
  | { x: i16; type: 'move'; y: i16 }
  | { type: 'write'; text: string; urgent: boolean }
  | { type: 'pay'; amount: u128 }
  | { type: 'mixed'; small: u8; large: u64; parts: string[] }

@Archive
class Circle {
  readonly kind = 'circle'
  constructor(public radius: f32) {}
}

@Archive
class Label {
  readonly kind = 'label'
  constructor(
    public layer: u8,
    public text: string,
  ) {}
}

@Archive
class Blank {
  readonly kind = 'blank'
}

type Shape = Circle | Label | Blank

@Archive
class Deposit {
  constructor(public cents: u32) {}
}

@Archive
class Withdrawal {
  constructor(public cents: u32) {}
}

type Outcome = { ok: true; value: u64 } | { ok: false; reason: string }

@Archive
class Envelope {
  constructor(
    public level: Level,
    public status: Status,
    public reply: Level | null,
    public shape: Shape | null,
  ) {}
}

const levels: Level[] = ['low', 'medium', 'high']
const statuses = [Status.Busy, Status.Idle, Status.Next, Status.Gone]
const label = new Label(2, long('label'))

const messages: Message[] = [
  'quit',
  { type: 'key', code: 13 },
  { type: 'move', x: -1, y: 2 },
  { type: 'move', x: -1, y: -2 },
  { type: 'write', text: long('hello'), urgent: true },
  { type: 'pay', amount: 2n ** 128n - 1n },
  { type: 'mixed', small: 1, large: 2n, parts: [long('a'), 'b'] },
]

const anyLevel = fc.constantFrom(...levels)
const anyShape = fc.oneof(
  instance(Circle, random.f32),
  instance(Label, random.u8, random.string),
  instance(Blank),
)
const anyMessage = fc.oneof(
  fc.constant('quit'),
  object({ type: fc.constant('key'), code: random.u8 }),
  object({ type: fc.constant('move'), x: random.i16, y: random.i16 }),
  object({ type: fc.constant('write'), text: random.string, urgent: random.boolean }),
  object({ type: fc.constant('pay'), amount: random.u128 }),
  object({ type: fc.constant('mixed'), small: random.u8, large: random.u64, parts: array(random.string) }),
)

export const enums: Family = {
  literals: caseOf(derive<Level>(), levels),
  'literals-reversed': caseOf(derive<Reversed>(), ['high', 'medium', 'low']),
  'numeric-enum': caseOf(derive<Numeric>(), [Numeric.First, Numeric.Second, Numeric.Third]),
  'string-enum': caseOf(derive<Named>(), [Named.First, Named.Second, Named.Third]),
  'explicit-discriminants': caseOf(derive<Status>(), statuses),
  'literals-in-vector': caseOf(
    derive<Level[]>(),
    [
      ['high', 'low', 'medium'],
      ['high', 'medium'],
    ],
    array(anyLevel),
  ),
  'object-variants': caseOf(derive<Message>(), messages, anyMessage),
  'variants-in-vector': caseOf(derive<Message[]>(), [[], messages], array(anyMessage)),
  'class-variants': caseOf(derive<Shape>(), [new Circle(1.5), new Circle(NaN), label, new Blank()], anyShape),
  'classes-without-discriminant': caseOf(
    derive<Withdrawal | Deposit>(),
    [new Withdrawal(5), new Deposit(5), new Deposit(4)],
    fc.oneof(instance(Withdrawal, random.u32), instance(Deposit, random.u32)),
  ),
  'boolean-discriminant': caseOf(derive<Outcome>(), [
    { ok: true, value: 1n },
    { ok: false, reason: long('no') },
  ]),
  'as-fields': caseOf(
    Envelope,
    [
      new Envelope('medium', Status.Gone, null, null),
      new Envelope('medium', Status.Gone, 'low', new Blank()),
      new Envelope('low', Status.Idle, 'high', label),
    ],
    instance(Envelope, anyLevel, fc.constantFrom(...statuses), nullable(anyLevel), nullable(anyShape)),
  ),
}
