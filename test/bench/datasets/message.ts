import type { Queries } from './queries.js'
import type { Random } from './random.js'

export interface Message {
  id: number
  priority: number
  sentAt: number
  sender: string
  topic: string
  urgent: boolean
  score: number
  readings: number[]
}

export function createMessage(random: Random, readings: number): Message {
  return {
    id: random.integer(1, 1_000_000_000),
    priority: random.integer(1, 255),
    sentAt: Date.UTC(2025, 0) + random.integer(0, 1_000_000_000),
    sender: 'probe-17',
    topic: 'plant/north/boiler/pressure',
    urgent: true,
    score: random.float(),
    readings: random.list(readings, () => random.integer(0, 65_535)),
  }
}

export const messageQueries: Queries<Message> = {
  field: ({ id }) => id,
  scan({ readings }) {
    let sum = 0
    for (const reading of readings) sum += reading
    return sum
  },
}
