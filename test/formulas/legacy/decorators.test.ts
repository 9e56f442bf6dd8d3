import { expect, test } from 'vitest'
import { AsString, Deserialize, Formula, fromBytes, Serialize, toBytes, With, type u8 } from 'zerive'

@Formula
abstract class TicketF {
  abstract row: u8
  abstract code: string
}

// prettier-ignore
@Serialize<TicketF>
@Deserialize<TicketF>()
class Ticket {
  constructor(
    @With(AsString) public code: bigint,
    public row: number,
  ) {}
}

test('experimentalDecorators give the same bytes, with a wrapper on a parameter property', () => {
  const bytes = toBytes(Ticket, new Ticket(12n, 7))
  expect([...bytes]).toEqual([7, 0, 0, 0, 49, 50, 255, 255, 255, 255, 255, 255])
  expect(bytes).toEqual(toBytes(TicketF, { row: 7, code: '12' }))
  expect(fromBytes(Ticket, bytes)).toStrictEqual(new Ticket(12n, 7))
})
