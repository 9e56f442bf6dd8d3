import { Fault } from '../base/fault.js'
import type { Duration } from '../types/containers.js'
import { reject } from '../write/scalars.js'
import { invalid, type Converter } from './define.js'

const MAX_TIME = 8.64e15

function timeOf(date: unknown): number {
  // By tag rather than by class, since a Date may come from another realm.
  if (!(date instanceof Date) && Object.prototype.toString.call(date) !== '[object Date]')
    reject(date, 'a Date')
  const time = (date as Date).getTime()
  if (Number.isNaN(time)) throw new Fault('OUT_OF_RANGE', 'the Date is invalid')
  return time
}

function dateOf(time: number): Date {
  return Math.abs(time) <= MAX_TIME ? new Date(time) : invalid('a time that a Date can hold', `${time} ms`)
}

export const dateConverter = (): Converter<Date, number> => ({ into: timeOf, from: dateOf })

/** As Rust's `SystemTime`. A `Date` has no place for what is finer than a millisecond. */
export const unixTimeConverter = (): Converter<Date, Duration> => ({
  into(date) {
    const time = timeOf(date)
    if (time < 0)
      throw new Fault('OUT_OF_RANGE', `AsUnixTime cannot hold ${date.toISOString()}, which is before 1970`)
    return { secs: BigInt(Math.floor(time / 1000)), nanos: (time % 1000) * 1e6 }
  },
  from: ({ secs, nanos }) => dateOf(Number(secs) * 1000 + Math.floor(nanos / 1e6)),
})
