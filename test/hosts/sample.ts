/** One program for every host. `Level` reaches `Reading` through two modules that leave no JavaScript. */
export const SAMPLE = {
  'src/console.d.ts': 'declare const console: { log(text: unknown): void }',
  'src/level.ts': `import type { u8 } from 'zerive'
export type Level = u8`,
  'src/sensor.ts': `import type { Level } from './level.js'
export interface Sensor { level: Level }`,
  'src/point.ts': `import * as z from 'zerive'
@z.Archive
export class Point {
  constructor(public x: z.i16, public y: z.i16) {}
}`,
  'src/reading.ts': `import { Archive } from 'zerive'
import type { Point } from './point.js'
import type { Sensor } from './sensor.js'
@Archive()
export class Reading {
  sensor: Sensor = { level: 7 }
  label = 'hi'
  at!: Point
  fail(): never {
    throw new Error('failed')
  }
}`,
  'src/main.ts': `import { derive, fromBytes, toBytes } from 'zerive'
import { Point } from './point.js'
import { Reading } from './reading.js'
const Readings = derive<Reading[]>()
const bytes = toBytes(Readings, [Object.assign(new Reading(), { at: new Point(1, -2) })])
console.log(Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(''))
const [reading] = fromBytes(Readings, bytes)
console.log(reading!.at instanceof Point)
try {
  reading!.fail()
} catch (error) {
  console.log(/reading\\.ts:\\d+/.exec((error as Error).stack!)?.[0])
}`,
}

const output = (sensor: string) =>
  [`${sensor}6869ffffffffffff0100feff` + 'f0ffffff01000000', 'true', 'reading.ts:10'].join('\n')

/** The bytes, that classes come back as themselves, and where a stack trace points. */
export const OUTPUT = output('07000000')

/** An edit that changes the bytes of `Reading`, but no JavaScript and no declaration that it imports. */
export const EDIT = { 'src/level.ts': `import type { f32 } from 'zerive'\nexport type Level = f32` }
export const EDITED_OUTPUT = output('0000e040')

export const FAULTY = {
  'src/faulty.ts': `import { Archive } from 'zerive'
@Archive
export class Faulty {
  first!: symbol
  second!: symbol
}`,
}
