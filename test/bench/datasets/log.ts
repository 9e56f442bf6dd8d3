import type { Queries } from './queries.js'
import type { Random } from './random.js'

export interface Address {
  x0: number
  x1: number
  x2: number
  x3: number
}

export interface Entry {
  address: Address
  identity: string
  userid: string
  date: string
  request: string
  code: number
  size: number
}

export interface Log {
  entries: Entry[]
}

const USERS = ['-', 'ada', 'brian', 'grace', 'edsger', 'barbara', 'niklaus', 'margaret', 'christopher']
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec']
const ZONES = ['-0800', '-0500', '+0000', '+0100', '+0530', '+0900']
const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']
const PATHS = ['/', '/index.html', '/favicon.ico', '/assets/site.css', '/api/orders', '/api/users/settings']
const PROTOCOLS = ['HTTP/1.0', 'HTTP/1.1', 'HTTP/2', 'HTTP/3']
const CODES = [200, 201, 204, 206, 301, 302, 304, 400, 401, 403, 404, 429, 500, 502, 503]

export interface Vocabulary {
  readonly users: readonly string[]
  readonly paths: readonly string[]
}

export const ASCII: Vocabulary = { users: USERS, paths: PATHS }

/** Characters of two, three and four bytes, among ASCII ones as in real text. */
export const WORLD: Vocabulary = {
  users: ['-', 'ada', 'zoë', 'søren', 'françois', 'дмитрий', 'αλέξης', '美咲', 'محمد'],
  paths: ['/', '/café/menü', '/статьи/новые', '/商品/検索', '/api/주문', '/reactions/🎉'],
}

export function createLog(random: Random, length: number, vocabulary: Vocabulary): Log {
  return { entries: random.list(length, () => createEntry(random, vocabulary)) }
}

function createEntry(random: Random, { users, paths }: Vocabulary): Entry {
  const octet = () => random.integer(0, 255)
  const twoDigits = (min: number, max: number) => String(random.integer(min, max)).padStart(2, '0')
  const day = [twoDigits(1, 28), random.pick(MONTHS), random.integer(1995, 2025)].join('/')
  const moment = [day, twoDigits(0, 23), twoDigits(0, 59), twoDigits(0, 59)].join(':')
  return {
    address: { x0: octet(), x1: octet(), x2: octet(), x3: octet() },
    identity: '-',
    userid: random.pick(users),
    date: [moment, random.pick(ZONES)].join(' '),
    request: [random.pick(METHODS), random.pick(paths), random.pick(PROTOCOLS)].join(' '),
    code: random.pick(CODES),
    size: random.integer(0, 100_000_000),
  }
}

export const logQueries: Queries<Log> = {
  field: ({ entries }) => entries[entries.length >> 1]!.code,
  scan({ entries }) {
    let sum = 0
    for (const entry of entries) sum += entry.code
    return sum
  },
}
